//! Surveys the premises of a rule: what each needs, what it can bind, and what it costs.

use super::draft::{Columns, Holds, Rule};
use super::order::Route;
use super::plan::{Column, Expr, Goal, Pattern, Premise, Slot, Span, Stage};
use super::visit::{Visitor, walk_expression, walk_goal, walk_sequence};
use super::{Context, Planner, columns_of};

/// A rule whose premises can be put in another order.
pub struct Body {
    pub steps: Vec<Step>,
    /// How many of the first slots are bound from the start.
    pub inputs: usize,
    pub slots: Vec<Holds>,
    pub head: Vec<Expr>,
    pub head_usage: Vec<Usage>,
    pub span: Span,
}

impl Body {
    pub fn into_rule(self, sequence: &[usize]) -> Rule {
        let mut premises: Vec<Option<Premise>> = self
            .steps
            .into_iter()
            .map(|step| Some(step.premise))
            .collect();
        let body = sequence
            .iter()
            .filter_map(|index| premises[*index].take())
            .collect();
        Rule {
            slots: self.slots,
            body,
            head: self.head,
            span: self.span,
        }
    }

    /// Some part of it needs the rows of all modules.
    pub fn is_global(&self) -> bool {
        self.steps.iter().any(|step| step.usage.global)
            || self.head_usage.iter().any(|usage| usage.global)
    }

    pub fn bound_at_start(&self) -> Vec<bool> {
        (0..self.slots.len())
            .map(|slot| slot < self.inputs)
            .collect()
    }
}

pub struct Step {
    pub premise: Premise,
    pub usage: Usage,
    pub atom: Option<Atom>,
}

pub struct Atom {
    pub relation: usize,
    pub columns: Vec<Usage>,
    /// The columns whose patterns spell one value, once their variables are bound.
    definite: Columns,
}

impl Atom {
    pub fn known(&self, bound: &[bool]) -> Columns {
        self.definite
            & columns_of(
                self.columns
                    .iter()
                    .map(|column| column.slots().all(|slot| bound[slot.index()])),
            )
    }
}

#[derive(Default)]
pub struct Usage {
    /// The slots that must be bound before it.
    pub needs: Vec<Slot>,
    /// The slots that it binds, or compares with if they are bound.
    pub binds: Vec<Slot>,
    /// It asks a judgment or a view, at a cost that cannot be known.
    pub asks: bool,
    /// It may come upon the nodes of any module.
    pub foreign: bool,
    /// It needs the rows of all modules.
    pub global: bool,
}

impl Usage {
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.needs.iter().chain(&self.binds).copied()
    }
}

impl Planner {
    pub(super) fn body(&self, rule: Rule, inputs: usize) -> Body {
        let Rule {
            slots,
            body,
            mut head,
            span,
        } = rule;
        let head_usage = head.iter_mut().map(|column| self.usage(column)).collect();
        Body {
            steps: body.into_iter().map(|premise| self.step(premise)).collect(),
            inputs,
            slots,
            head,
            head_usage,
            span,
        }
    }

    pub(super) fn usage(&self, expression: &mut Expr) -> Usage {
        let mut survey = Survey::new(self);
        survey.expression(expression);
        survey.usage
    }

    pub(super) fn step(&self, mut premise: Premise) -> Step {
        let mut survey = Survey::new(self);
        let mut atom = None;
        match &mut premise.goal {
            Goal::Lookup {
                relation, columns, ..
            } => atom = Some(survey.atom(relation.index(), columns)),
            Goal::Match(pattern, value) => {
                survey.expression(value);
                survey.outer_pattern(pattern);
            }
            Goal::For(sequences) => {
                sequences
                    .iter_mut()
                    .for_each(|(_, sequence)| walk_sequence(&mut survey, sequence));
                sequences
                    .iter_mut()
                    .for_each(|(pattern, _)| survey.outer_pattern(pattern));
            }
            Goal::Or { branches, binds } => {
                branches
                    .iter_mut()
                    .for_each(|branch| survey.premises(branch));
                survey.usage.binds.clone_from(binds);
            }
            goal => survey.goal(goal),
        }
        Step {
            premise,
            usage: survey.usage,
            atom,
        }
    }
}

struct Survey<'p> {
    planner: &'p Planner,
    usage: Usage,
    /// The slots that have been bound within the premise.
    own: Vec<Slot>,
}

impl<'p> Survey<'p> {
    fn new(planner: &'p Planner) -> Self {
        Self {
            planner,
            usage: Usage::default(),
            own: Vec::new(),
        }
    }

    /// A pattern of the premise itself, in which a variable may be bound or compared as the order has it.
    fn outer_pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Bind(slot) | Pattern::Equal(Expr::Slot(slot)) => {
                self.usage.binds.push(*slot);
                self.own.push(*slot);
            }
            Pattern::Either { options, binds } => {
                options.iter_mut().for_each(|option| self.pattern(option));
                self.usage.binds.extend_from_slice(binds);
            }
            Pattern::Equal(value) => self.expression(value),
            _ => parts(pattern).for_each(|part| self.outer_pattern(part)),
        }
    }

    fn atom(&mut self, relation: usize, columns: &mut [Column]) -> Atom {
        let required = self.planner.draft.relations[relation].required_inputs();
        let placement = &self.planner.placements[relation];
        self.usage.global = placement.stage == Stage::Program && !placement.current;
        let mut usages = Vec::with_capacity(columns.len());
        for (index, pattern) in patterns(columns).enumerate() {
            let mut column = Survey::new(self.planner);
            if index < required {
                column.pattern(pattern);
            } else {
                column.outer_pattern(pattern);
            }
            let Usage {
                needs,
                binds,
                asks,
                global,
                ..
            } = &mut self.usage;
            needs.extend(
                column
                    .usage
                    .needs
                    .iter()
                    .filter(|slot| !binds.contains(slot)),
            );
            binds.extend_from_slice(&column.usage.binds);
            (*asks, *global) = (*asks || column.usage.asks, *global || column.usage.global);
            usages.push(column.usage);
        }
        Atom {
            relation,
            columns: usages,
            definite: columns_of(patterns(columns).map(|pattern| is_value(pattern, &mut |_| true))),
        }
    }
}

impl Visitor for Survey<'_> {
    fn bind(&mut self, slot: &mut Slot) {
        self.own.push(*slot);
    }

    fn read(&mut self, slot: &mut Slot) {
        if !self.own.contains(slot) && !self.usage.needs.contains(slot) {
            self.usage.needs.push(*slot);
        }
    }

    fn goal(&mut self, goal: &mut Goal) {
        if let Goal::Lookup {
            relation, columns, ..
        } = goal
        {
            let (planner, relation) = (self.planner, relation.index());
            let known =
                columns_of(patterns(columns).map(|pattern| {
                    is_value(pattern, &mut |leaf| matches!(leaf, Pattern::Equal(_)))
                }));
            let placement = &planner.placements[relation];
            self.usage.asks |= placement.foreign || planner.draft.relations[relation].is_view();
            self.usage.foreign |= placement.foreign;
            self.usage.global |= placement.stage == Stage::Program
                || planner.route(relation, known, Context::Module) == Route::Open;
        }
        walk_goal(self, goal);
    }

    fn expression(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Ask(id, _) => {
                self.usage.asks = true;
                self.usage.foreign |= self.planner.foreign_judgments[id.index()];
            }
            Expr::Primitive(name, _) => {
                self.usage.foreign |= self.planner.draft.foreign_primitives.contains(name)
            }
            _ => {}
        }
        walk_expression(self, expression);
    }
}

/// The patterns of a draft's atom.
pub fn patterns(columns: &mut [Column]) -> impl Iterator<Item = &mut Pattern> {
    columns.iter_mut().filter_map(|column| match column {
        Column::Match(pattern) => Some(pattern),
        Column::Key(_) => None,
    })
}

/// The patterns directly inside one that takes a value apart.
fn parts(pattern: &mut Pattern) -> impl Iterator<Item = &mut Pattern> {
    let (before, middle, after): (&mut [Pattern], _, &mut [Pattern]) = match pattern {
        Pattern::Variant(_, parts) | Pattern::Tuple(parts) => (parts, None, &mut []),
        Pattern::Both(first, second) => (
            std::slice::from_mut(&mut **first),
            Some(&mut **second),
            &mut [],
        ),
        Pattern::List {
            before,
            rest,
            after,
        } => (before, rest.as_deref_mut(), after),
        _ => (&mut [], None, &mut []),
    };
    before.iter_mut().chain(middle).chain(after)
}

/// Whether the pattern spells one value, given which of its variables and expressions are known.
pub fn is_value(pattern: &mut Pattern, is_known: &mut dyn FnMut(&mut Pattern) -> bool) -> bool {
    match pattern {
        Pattern::Any | Pattern::Either { .. } | Pattern::Both(..) => false,
        Pattern::Bind(_) | Pattern::Equal(_) => is_known(pattern),
        _ => parts(pattern).all(|part| is_value(part, is_known)),
    }
}
