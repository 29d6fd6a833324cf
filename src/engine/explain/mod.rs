//! Says why a type or a finding is what it is.
//!
//! This file finds the claim at a place. [`grounds`] runs the clauses behind a claim again, [`steps`] picks
//! what a reader wants of that, and [`wording`] puts each step in words.

mod grounds;
mod steps;
mod wording;

use super::checks::{self, Checks};
use super::error::RunError;
use super::finding::{Finding, Location};
use super::session::Session;
use super::sources::Planned;
use super::worker::Worker;
use crate::datalog::interpret::Claim;
use crate::datalog::runtime::{Machine, Value};
use crate::project::FileId;
use crate::syntax::{NodeId, Span};
use steps::Explainer;

/// What to explain, and how fully.
pub struct Inquiry<'i> {
    pub file: FileId,
    /// Gives the bytes of the file's text that are asked about.
    pub place: &'i (dyn Fn(&str) -> Option<std::ops::Range<usize>> + Sync),
    /// The type is wanted, even if a finding starts there.
    pub type_only: bool,
    /// How many levels of steps to give.
    pub depth: usize,
    /// Every question is a step, and not only those that the rules think worth telling.
    pub all: bool,
}

/// A finding or a type, and the steps that lead to it.
pub struct Explanation {
    pub location: Location,
    pub finding: Option<Finding>,
    pub steps: Vec<Step>,
}

/// A conclusion, and those that it rests on.
#[derive(Default)]
pub struct Step {
    pub text: String,
    /// The name of the definition, and the `file.dl:line` of its clause or of the premise that failed.
    pub rule: Option<(String, String)>,
    pub grounds: Vec<Step>,
    /// It has grounds that the depth leaves out.
    pub is_cut: bool,
    /// The clause is a user's or a profile's.
    is_special: bool,
}

impl Session<'_> {
    /// The findings that start at the place, or else the type there, or else the findings around it.
    /// It is `None` if the file has no such place. `planned` must hold this session's rules.
    pub fn explain(
        &self,
        threads: usize,
        planned: &Planned,
        inquiry: &Inquiry,
    ) -> Result<Option<Vec<Explanation>>, RunError> {
        let checks = self.rules.checks.iter().filter(|_| !inquiry.type_only);
        let wanted: Vec<_> = checks.map(|check| check.relation).collect();
        let root = self.modules.root(inquiry.file);
        let (_, explanations) = self.in_last_round(threads, |round, schedule| {
            round.run(
                schedule,
                &wanted,
                |_, _| (),
                |worker| explanations(worker, planned, inquiry, root),
            )
        })?;
        Ok(explanations)
    }
}

fn explanations(
    worker: &mut Worker,
    planned: &Planned,
    inquiry: &Inquiry,
    root: Value,
) -> Option<Vec<Explanation>> {
    let place = (inquiry.place)(worker.tree(root).source())?;
    grounds::enter(worker, root);
    let mut subjects = if inquiry.type_only {
        Vec::new()
    } else {
        findings(worker, root)
    };
    let starts_there = |finding: &Finding| place.contains(&finding.location.span.start);
    let typed = typed_node(worker, root, &place);
    match typed {
        _ if subjects.iter().any(|(finding, _)| starts_there(finding)) => {
            subjects.retain(|(finding, _)| starts_there(finding))
        }
        Some((node, claim)) => {
            let steps = Explainer::new(worker, planned, inquiry, root).explain(claim);
            return Some(vec![Explanation {
                location: worker.modules.location(node),
                finding: None,
                steps,
            }]);
        }
        None => subjects.retain(|(finding, _)| finding.location.span.contains(&place.start)),
    }
    let explanation = |(finding, claim): (Finding, Claim)| Explanation {
        location: finding.location.clone(),
        finding: Some(finding),
        steps: Explainer::new(worker, planned, inquiry, root).explain(claim),
    };
    Some(subjects.into_iter().map(explanation).collect())
}

/// The module's findings, each with its row.
fn findings(worker: &mut Worker, root: Value) -> Vec<(Finding, Claim)> {
    let (rules, mut found) = (worker.rules, Vec::new());
    let reportable = rules
        .judgment("reportable")
        .filter(|id| worker.signature(*id).arity == 2);
    let shown = Checks {
        checks: Vec::new(),
        reportable,
    };
    for check in &rules.checks {
        let relation = check.relation;
        let module = if rules.homes.is_per_module(relation) {
            root
        } else {
            Value::EMPTY
        };
        for row in worker.present_table(relation, module).rows() {
            if row[0].is_node()
                && row[0].module() == root.module()
                && shown.is_reportable(worker, check, row[0])
            {
                let claim = Claim::Row {
                    relation,
                    module,
                    row: row.to_vec(),
                };
                found.push((checks::finding(worker, check, row), claim));
            }
        }
    }
    found.sort_by(|left, right| left.0.compare(&right.0));
    found.dedup_by(|left, right| left.0.says_the_same(&right.0));
    found
}

/// The innermost node around the place that has an `explained_type`, unless that lies beyond a statement.
fn typed_node(
    worker: &mut Worker,
    root: Value,
    place: &std::ops::Range<usize>,
) -> Option<(Value, Claim)> {
    let judgment = worker
        .rules
        .judgment("explained_type")
        .filter(|id| worker.signature(*id).arity == 1)?;
    let tree = worker.tree(root);
    let mut id = tree.node_covering(Span::new(place.start as u32, place.end as u32));
    while id != NodeId::ROOT {
        let node = root.with_index(id.0);
        if let answer @ Some(_) = worker.ask(judgment, &[node]) {
            return Some((
                node,
                Claim::Answer {
                    judgment,
                    inputs: vec![node],
                    answer,
                },
            ));
        }
        id = tree.parent(id).filter(|_| !tree.kind(id).is_statement())?;
    }
    None
}
