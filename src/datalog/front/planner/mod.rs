//! Turns a checked draft into a program: stratifies it, gives each relation its stage, and orders its rules.
//!
//! Definitions are planned in the order of their dependencies, a cycle at a time, so whatever a rule reads
//! from outside its own cycle already has its [`Placement`].

mod auxiliary;
mod dependencies;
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

use dependencies::Dependencies;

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
    /// The place that reads it from a judgment, if that is what made it a view.
    made_view_by: Option<Span>,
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
    errors: Vec<RuleError>,
}

pub fn plan(draft: Draft) -> Result<Program, Vec<RuleError>> {
    let mut planner = Planner {
        relations: vec![plan::Relation::default(); draft.relation_names.list.len()],
        draft,
        placements: Vec::new(),
        foreign_judgments: Vec::new(),
        strata: Vec::new(),
        errors: Vec::new(),
    };
    planner.find_foreign();
    planner.make_views_of_extractions();
    planner.give_tables_to_checks();
    let dependencies = Dependencies::of(&planner.draft);
    planner.errors = dependencies.forbidden_cycles(&planner.draft);
    if !planner.errors.is_empty() {
        return Err(planner.errors);
    }
    (0..planner.placements.len()).for_each(|relation| planner.place(relation));
    for cycle in dependencies.cycles() {
        let (tables, views): (Vec<usize>, Vec<usize>) =
            cycle.relations.iter().partition(|relation| {
                matches!(planner.draft.relations[**relation].kind, Kind::Table { .. })
            });
        if !tables.is_empty() {
            planner.plan_stratum(&tables, cycle.is_recursive);
        }
        planner.plan_views(&views, cycle.is_recursive);
        cycle
            .judgments
            .iter()
            .for_each(|judgment| planner.plan_judgment(*judgment));
    }
    planner.finish()
}

impl Planner {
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

    fn finish(self) -> Result<Program, Vec<RuleError>> {
        let Self {
            mut draft,
            placements,
            relations,
            strata,
            errors,
            ..
        } = self;
        if !errors.is_empty() {
            return Err(errors);
        }
        for check in &mut draft.checks {
            let placement = &placements[check.relation.index()];
            (check.relation, check.gathers) = (RelationId(placement.id), placement.gathers.clone());
        }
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
        let (settings, checks, disabled) = (draft.settings, draft.checks, draft.disabled);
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
