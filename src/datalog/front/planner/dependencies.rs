//! What depends on what: which definitions follow imports, which form cycles, and which cycles are mistakes.

use super::draft::{Draft, Read, Target};
use super::error::{MAX_ERRORS, RuleError};
use super::plan::JudgmentId;
use super::{Placement, Planner, graph};

/// A graph whose vertices are the judgments and then the relations.
pub struct Dependencies {
    judgments: usize,
    successors: Vec<Vec<usize>>,
    components: Vec<Vec<usize>>,
}

/// Definitions that depend on one another, or one that is in no cycle.
pub struct Cycle {
    pub judgments: Vec<JudgmentId>,
    pub relations: Vec<usize>,
    pub is_recursive: bool,
}

fn vertex(draft: &Draft, target: Target) -> Option<usize> {
    match target {
        Target::Judgment(id) => Some(id.index()),
        Target::Relation(index) => Some(draft.judgments.len() + index),
        Target::ForeignPrimitive => None,
    }
}

/// Each vertex's reads, and whether it is computed on demand.
fn readers(draft: &Draft) -> impl Iterator<Item = (&[Read], bool)> {
    let judgments = draft
        .judgments
        .iter()
        .map(|judgment| (judgment.reads.as_slice(), true));
    let relations = draft.relations.iter();
    judgments.chain(relations.map(|relation| (relation.reads.as_slice(), relation.is_view())))
}

fn reads_round(draft: &Draft, read: &Read) -> bool {
    matches!(read.target, Target::Relation(index) if draft.relations[index].round)
}

fn successors(draft: &Draft) -> Vec<Vec<usize>> {
    let edges = |(reads, on_demand): (&[Read], bool)| {
        // A judgment reads the previous round's rows of a `#[round]` relation, so it does not wait for them.
        let awaited = reads
            .iter()
            .filter(|read| !(on_demand && reads_round(draft, read)));
        awaited
            .filter_map(|read| vertex(draft, read.target))
            .collect()
    };
    readers(draft).map(edges).collect()
}

impl Planner {
    /// Marks the definitions that can come upon nodes of other modules than those of their inputs.
    pub(super) fn find_foreign(&mut self) {
        let draft = &self.draft;
        let is_foreign =
            |read: &Read| read.target == Target::ForeignPrimitive || reads_round(draft, read);
        let direct = readers(draft)
            .enumerate()
            .filter(|(_, (reads, _))| reads.iter().any(is_foreign));
        self.foreign_judgments = graph::leading_to(
            &successors(draft),
            direct.map(|(vertex, _)| vertex).collect(),
        );
        let relations = self.foreign_judgments.split_off(draft.judgments.len());
        self.placements = relations
            .into_iter()
            .map(|foreign| Placement {
                foreign,
                ..Placement::default()
            })
            .collect();
    }
}

impl Dependencies {
    pub fn of(draft: &Draft) -> Self {
        let successors = successors(draft);
        Self {
            judgments: draft.judgments.len(),
            components: graph::components(&successors),
            successors,
        }
    }

    /// Each comes after those that it depends on.
    pub fn cycles(&self) -> impl Iterator<Item = Cycle> {
        self.components.iter().map(|members| {
            let (judgments, relations) =
                members.split_at(members.partition_point(|member| *member < self.judgments));
            Cycle {
                judgments: judgments
                    .iter()
                    .map(|member| JudgmentId(*member as u32))
                    .collect(),
                relations: relations
                    .iter()
                    .map(|member| member - self.judgments)
                    .collect(),
                is_recursive: members.len() > 1
                    || self.successors[members[0]].contains(&members[0]),
            }
        })
    }

    /// A mistake for each table that needs its own finished rows, or that a judgment which it asks needs.
    pub fn forbidden_cycles(&self, draft: &Draft) -> Vec<RuleError> {
        let on_demand: Vec<bool> = readers(draft).map(|(_, on_demand)| on_demand).collect();
        let mut errors = Vec::new();
        for members in &self.components {
            for &table in members.iter().filter(|member| !on_demand[**member]) {
                let mut reads = draft.relations[table - self.judgments].reads.iter();
                let fault = reads.find_map(|read| {
                    let target = vertex(draft, read.target)
                        .filter(|target| members.binary_search(target).is_ok())?;
                    (read.whole || on_demand[target]).then_some((read, target))
                });
                if let Some((read, target)) = fault.filter(|_| errors.len() < MAX_ERRORS) {
                    errors.push(self.cycle_error(draft, table, read, target, on_demand[target]));
                }
            }
        }
        errors
    }

    fn cycle_error(
        &self,
        draft: &Draft,
        table: usize,
        read: &Read,
        target: usize,
        on_demand: bool,
    ) -> RuleError {
        const MAX_LABELS: usize = 6;
        let name = |vertex: usize| match vertex.checked_sub(self.judgments) {
            Some(relation) => &draft.relations[relation].name,
            None => &draft.judgment_names.list[vertex],
        };
        let (means, help) = match on_demand {
            true => (
                format!("`{}`, which is computed on demand", name(target)),
                "make it a view, with `#[given(...)]` and `#[table]`; or a `#[round]` relation if it spans modules",
            ),
            false => (
                "`!`, `forall`, an aggregate or a comprehension".to_owned(),
                "those need all its rows first; put the rows that are tested in a relation of their own, outside the cycle",
            ),
        };
        let mut error = RuleError::new(
            read.span,
            format!("`{}` depends on itself through {means}", name(table)),
        )
        .help(help);
        for pair in graph::shortest_path(&self.successors, target, table)
            .windows(2)
            .rev()
            .take(MAX_LABELS)
            .rev()
        {
            let reads = readers(draft)
                .nth(pair[0])
                .map_or(&[][..], |(reads, _)| reads);
            if let Some(step) = reads
                .iter()
                .find(|read| vertex(draft, read.target) == Some(pair[1]))
            {
                error = error.label(
                    step.span,
                    format!("`{}` reads `{}`", name(pair[0]), name(pair[1])),
                );
            }
        }
        error
    }
}
