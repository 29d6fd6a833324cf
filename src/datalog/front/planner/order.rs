//! Chooses the order of a rule's premises.
//!
//! What is cheap runs as soon as it can. What asks a judgment keeps its written order, since only the
//! author knows its cost. What enumerates a whole table or module comes first if it must come at all.

use super::draft::{Columns, Kind};
use super::plan::{Goal, Stage};
use super::steps::{Atom, Body, Step};
use super::{Context, Planner, first_columns};

/// How many premises are tried as a rule's first.
const MAX_CANDIDATES: usize = 8;
/// A scan for no more kinds than this passes over most nodes.
const FEW_KINDS: usize = 8;

/// How an atom's rows are found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    /// Its node or inputs are known, or it is one table for the whole run.
    Direct,
    /// A fact about the parent of the node in this column.
    Parent(usize),
    /// In the table for the module of the node in this column.
    Module(usize),
    /// The same for a view, whose rows must first be put in a table.
    Indexed(usize),
    /// Nothing says which module to look in.
    Open,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    /// The recursive atom that drives the rule.
    Driver,
    Cheap,
    /// The opening that was chosen to come first.
    Lead,
    Keyed,
    Indexed,
    Unkeyed,
    Opening(Breadth),
}

/// How much of a module an open atom has to go through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Breadth {
    Table,
    FewKinds,
    ManyKinds,
    AllNodes,
}

#[derive(Default)]
pub struct Order {
    pub sequence: Vec<usize>,
    /// The steps that read the rule's own module for want of a node to start from.
    pub openings: Vec<usize>,
}

impl Planner {
    pub(super) fn route(&self, relation: usize, known: Columns, context: Context) -> Route {
        let placement = &self.placements[relation];
        let anchors = known & placement.tied & placement.nodes;
        let anchor = (anchors != 0).then(|| anchors.trailing_zeros() as usize);
        // An extraction's tables are gone when the whole program's rules run.
        let outlives = |is_extraction: bool| !(is_extraction && context == Context::Program);
        match (&self.draft.relations[relation].kind, anchor) {
            (Kind::Fact { .. }, Some(0)) => Route::Direct,
            (Kind::Fact { .. }, Some(child)) => Route::Parent(child),
            (&Kind::View { given, .. }, _)
                if known & first_columns(given) == first_columns(given) =>
            {
                Route::Direct
            }
            (Kind::View { .. }, Some(column))
                if context != Context::Judgment && outlives(placement.foreign) =>
            {
                Route::Indexed(column)
            }
            (Kind::Fact { .. } | Kind::View { .. }, _) => Route::Open,
            _ if matches!(placement.stage, Stage::Constant | Stage::Program) => Route::Direct,
            (_, Some(column)) if outlives(placement.stage == Stage::Extraction) => {
                Route::Module(column)
            }
            _ => Route::Open,
        }
    }

    /// What the step costs now, if it can run.
    pub(super) fn cost(&self, step: &Step, bound: &[bool], context: Context) -> Option<Cost> {
        let usage = &step.usage;
        if !usage.needs.iter().all(|slot| bound[slot.index()]) {
            return None;
        }
        let cost = match (&step.atom, &step.premise.goal) {
            (Some(atom), _) => self.atom_cost(atom, atom.known(bound), context),
            (None, Goal::For(_)) => Cost::Keyed,
            (None, Goal::Or { binds, .. }) if !binds.is_empty() => Cost::Keyed,
            _ if (usage.asks || usage.foreign) && usage.slots().next().is_some() => Cost::Keyed,
            _ => Cost::Cheap,
        };
        // A view's author chooses the order, and with it the fact that its rules are dispatched on.
        Some(if context == Context::Judgment && cost <= Cost::Unkeyed {
            Cost::Keyed
        } else {
            cost
        })
    }

    fn atom_cost(&self, atom: &Atom, known: Columns, context: Context) -> Cost {
        let (placement, kind) = (
            &self.placements[atom.relation],
            &self.draft.relations[atom.relation].kind,
        );
        let route = if placement.current {
            Route::Direct
        } else {
            self.route(atom.relation, known, context)
        };
        match (route, kind) {
            (Route::Open, Kind::Table { .. } | Kind::Query) => Cost::Opening(Breadth::Table),
            (Route::Open, _) => Cost::Opening(match self.kinds(atom.relation) {
                Some(kinds) if kinds.len() <= FEW_KINDS => Breadth::FewKinds,
                Some(_) => Breadth::ManyKinds,
                None => Breadth::AllNodes,
            }),
            (Route::Indexed(_), _) => Cost::Indexed,
            (_, Kind::Fact { .. }) => Cost::Cheap,
            (_, Kind::View { .. }) => Cost::Keyed,
            _ if known == first_columns(atom.columns.len())
                && placement.stage != Stage::Extraction =>
            {
                Cost::Cheap
            }
            _ if known == 0 => Cost::Unkeyed,
            _ => Cost::Keyed,
        }
    }

    pub(super) fn is_recursive(&self, step: &Step) -> bool {
        step.atom
            .as_ref()
            .is_some_and(|atom| self.placements[atom.relation].current)
    }

    /// Takes the cheapest step that can run, again and again. The step `lead` goes as early as it can.
    pub(super) fn order(&self, body: &Body, context: Context, lead: Option<usize>) -> Order {
        let (mut order, mut bound) = (Order::default(), body.bound_at_start());
        let mut waiting: Vec<usize> = (0..body.steps.len()).collect();
        while !waiting.is_empty() {
            let costs = waiting.iter().enumerate().filter_map(|(place, &index)| {
                let step = &body.steps[index];
                let cost = self.cost(step, &bound, context)?;
                let as_lead = if self.is_recursive(step) {
                    Cost::Driver
                } else {
                    Cost::Lead
                };
                Some((if lead == Some(index) { as_lead } else { cost }, place))
            });
            let (cost, place) = costs.min().unwrap_or((Cost::Keyed, 0));
            let index = waiting.remove(place);
            let step = &body.steps[index];
            if matches!(cost, Cost::Lead | Cost::Opening(_))
                || (context == Context::Module && self.is_recursive(step))
            {
                order.openings.push(index);
            }
            step.usage
                .binds
                .iter()
                .for_each(|slot| bound[slot.index()] = true);
            order.sequence.push(index);
        }
        order
    }

    /// The best order for a table's rule: from a recursive atom if it has one, or else with the fewest openings.
    pub(super) fn arrange(&self, body: &Body, context: Context) -> Order {
        if let Some(driver) = body
            .steps
            .iter()
            .position(|step| self.is_recursive(step) && step.usage.needs.is_empty())
        {
            return self.order(body, context, Some(driver));
        }
        let unled = self.order(body, context, None);
        if context != Context::Module || unled.openings.is_empty() {
            return unled;
        }
        let bound = body.bound_at_start();
        let costs = body
            .steps
            .iter()
            .enumerate()
            .filter_map(|(index, step)| Some((self.cost(step, &bound, context)?, index)));
        let mut candidates: Vec<(Cost, usize)> = costs
            .filter(|(cost, _)| matches!(cost, Cost::Opening(_)))
            .collect();
        candidates.sort_unstable();
        let orders = candidates
            .iter()
            .take(MAX_CANDIDATES)
            .map(|(_, lead)| self.order(body, context, Some(*lead)));
        orders
            .min_by_key(|order| order.openings.len())
            .unwrap_or(unled)
    }
}
