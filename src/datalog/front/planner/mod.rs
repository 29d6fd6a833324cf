//! Turns a checked draft into a program: stratifies it, gives each relation its stage, and orders its rules.
//!
//! Definitions are planned in the order of their dependencies, a cycle at a time, so whatever a rule reads
//! from outside its own cycle already has its [`Placement`].

mod auxiliary;
mod dependencies;
mod extractions;
mod graph;
mod order;
mod resolve;
mod split;
mod steps;
mod tables;
mod ties;
mod views;

use super::draft::{self, Columns, Draft, Holds, Kind};
use super::error::{self, RuleError};
use super::plan::{
    self, Catalog, JudgmentId, Numbering, Program, RelationId, Source, Span, Stage, Stratum,
};
use super::visit;

use dependencies::{Cycle, Dependencies};

/// Where a relation's rows are, as far as its readers need to know.
#[derive(Default)]
struct Placement {
    /// A table's [`RelationId`], or the [`JudgmentId`] of a view.
    id: u32,
    stage: Stage,
    /// The columns whose nodes are in the module that the row belongs to.
    tied: Columns,
    /// The columns of type `Node`.
    nodes: Columns,
    /// It reaches a `#[foreign]` primitive.
    foreign: bool,
    /// It is a table of the stratum that is being planned.
    current: bool,
    /// The kinds of node for which a view can have rows, if they are known.
    kinds: Option<Vec<String>>,
    /// The gathered relations that it needs.
    gathers: Vec<RelationId>,
    /// The relations that hold its rows for one module and for all, once a rule has needed them.
    table: Option<usize>,
    gathered: Option<usize>,
    /// The extractions that its stratum reads for its own module.
    extractions: Vec<usize>,
    /// If it is an extraction that a judgment needs, the place that reads it.
    wanted_by: Option<Span>,
}

/// Where a premise runs, which decides what it can read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// In a judgment or a view, which has no module of its own.
    Judgment,
    /// In a rule that runs for each module.
    Module,
    /// In a rule that runs once.
    Program,
}

struct Planner {
    draft: Draft,
    /// Beside [`Draft::relations`].
    placements: Vec<Placement>,
    /// By [`JudgmentId`]: whether it reaches a `#[foreign]` primitive.
    foreign_judgments: Vec<bool>,
    /// By [`RelationId`].
    relations: Vec<plan::Relation>,
    strata: Vec<Stratum>,
    /// The extractions that are read for other modules than the one being checked.
    shared_extractions: Vec<usize>,
    errors: Vec<RuleError>,
}

pub fn plan(draft: Draft) -> Result<Program, Vec<RuleError>> {
    let mut planner = Planner {
        relations: vec![plan::Relation::default(); draft.relation_names.list.len()],
        draft,
        placements: Vec::new(),
        foreign_judgments: Vec::new(),
        strata: Vec::new(),
        shared_extractions: Vec::new(),
        errors: Vec::new(),
    };
    planner.find_foreign();
    planner.find_wanted_extractions();
    let dependencies = Dependencies::of(&planner.draft);
    let cycles: Vec<Cycle> = dependencies.cycles().collect();
    cycles
        .iter()
        .for_each(|cycle| planner.open_cycle_to_judgments(cycle));
    planner.errors = dependencies.forbidden_cycles(&planner.draft);
    if !planner.errors.is_empty() {
        return Err(planner.errors);
    }
    // Judgments read these before their turn comes.
    for index in 0..planner.placements.len() {
        if planner.draft.relations[index].round {
            planner.place(index);
        }
    }
    cycles.iter().for_each(|cycle| planner.plan_cycle(cycle));
    planner.finish()
}

impl Planner {
    /// An extraction that is in a cycle with a judgment or a view can only be a view itself.
    fn open_cycle_to_judgments(&mut self, cycle: &Cycle) {
        let mut relations = cycle
            .relations
            .iter()
            .map(|index| &self.draft.relations[*index]);
        if !cycle.judgments.is_empty() || relations.any(draft::Relation::is_view) {
            for &index in &cycle.relations {
                if self.placements[index].wanted_by.is_some() {
                    self.make_view(index);
                }
            }
        }
    }

    fn plan_cycle(&mut self, cycle: &Cycle) {
        let Cycle {
            judgments,
            relations,
            is_recursive,
        } = cycle;
        if let ([only], false) = (relations.as_slice(), is_recursive)
            && self.placements[*only].wanted_by.is_some()
            && self.follows_from_first_column(*only)
        {
            self.make_view(*only);
        }
        relations.iter().for_each(|index| self.place(*index));
        // A cycle has either tables alone or none.
        match relations
            .first()
            .map(|first| &self.draft.relations[*first].kind)
        {
            Some(Kind::Table { .. }) => self.plan_stratum(relations, *is_recursive),
            _ => self.plan_views(relations, *is_recursive),
        }
        judgments
            .iter()
            .for_each(|judgment| self.plan_judgment(*judgment));
    }

    /// Gives the relation its id, and what is known of it before its rules are planned.
    fn place(&mut self, index: usize) {
        let (relation, placement) = (&self.draft.relations[index], &mut self.placements[index]);
        placement.nodes = relation.columns_where(Holds::is_node);
        placement.tied = if relation.starts_with_node() {
            relation.columns_where(|holds| holds.nodes)
        } else {
            0
        };
        let (stage, source) = match relation.kind {
            Kind::Fact { .. } => return,
            Kind::View { given, .. } => {
                let (name, span) = (format!("{}::rows", relation.name), relation.span);
                placement.id = self.draft.add_judgment(&name, given, span).0;
                return;
            }
            Kind::Query => (Stage::Module, Source::Query),
            Kind::Table { .. } => (
                if relation.round {
                    Stage::Program
                } else {
                    Stage::Constant
                },
                Source::Empty,
            ),
        };
        (placement.id, placement.stage) = (self.draft.relation_names.number(&relation.name), stage);
        let columns = relation
            .columns
            .iter()
            .map(|(name, holds)| (name.clone(), holds.shape.clone()))
            .collect();
        self.relations.resize_with(
            self.draft.relation_names.list.len(),
            plan::Relation::default,
        );
        self.relations[placement.id as usize] = plan::Relation {
            columns,
            stage,
            source,
            round: relation.round,
        };
    }

    fn relation_id(&self, index: usize) -> RelationId {
        RelationId(self.placements[index].id)
    }

    fn plan_judgment(&mut self, id: JudgmentId) {
        let judgment = &mut self.draft.judgments[id.index()];
        if judgment
            .reads
            .iter()
            .any(|read| matches!(read.target, draft::Target::Relation(_)))
        {
            let (arity, mut clauses) = (
                judgment.signature.arity,
                std::mem::take(&mut judgment.code.clauses),
            );
            clauses
                .iter_mut()
                .for_each(|clause| self.resolve_clause(clause, arity, None));
            self.draft.judgments[id.index()].code.clauses = clauses;
        }
    }

    fn finish(mut self) -> Result<Program, Vec<RuleError>> {
        if !self.errors.is_empty() {
            return Err(self.errors);
        }
        let mut checks = std::mem::take(&mut self.draft.checks);
        for check in &mut checks {
            let table = self.table_of(check.relation.index());
            check.relation = self.relation_id(table);
            check.gathers.clone_from(&self.placements[table].gathers);
        }
        self.keep_shared_extractions();
        let Self {
            draft,
            relations,
            strata,
            ..
        } = self;
        let (signatures, judgments) = draft
            .judgments
            .into_iter()
            .map(|judgment| (judgment.signature, judgment.code))
            .unzip();
        let numbering = Numbering {
            judgments: draft.judgment_names.list,
            relations: draft.relation_names.list,
            settings: draft.setting_names.list,
            constructors: draft.constructor_names.list,
        };
        let (settings, disabled) = (draft.settings, draft.disabled);
        let catalog = Catalog {
            numbering,
            judgments: signatures,
            relations,
            settings,
            checks,
            disabled,
        };
        Ok(Program {
            catalog,
            judgments,
            strata,
            displays: draft.displays,
        })
    }
}

fn has_column(columns: Columns, index: usize) -> bool {
    columns >> index & 1 == 1
}

/// The set of the first `count` columns.
fn first_columns(count: usize) -> Columns {
    (1 << count) - 1
}

/// The set of the columns for which `flags` is true.
fn columns_of(flags: impl IntoIterator<Item = bool>) -> Columns {
    flags
        .into_iter()
        .enumerate()
        .map(|(index, flag)| Columns::from(flag) << index)
        .sum()
}
