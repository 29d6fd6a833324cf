//! Finds the clause that gave a claim, or how each clause failed to give an answer.

use crate::datalog::interpret::{Attempt, Claim, Replay};
use crate::datalog::plan::{
    Clause, Constant, Expr, Goal, JudgmentId, Mode, Pattern, Premise, Program, RelationId, Source,
    Span,
};
use crate::datalog::runtime::{Site, TUPLE, Value, View};
use crate::engine::link::PythonNames;
use crate::engine::worker::Worker;

/// A clause that held, or a premise that did not, with what had been found out by then.
pub struct Grounds {
    pub span: Span,
    pub claims: Vec<Claim>,
}

/// A clause that gave no answer.
pub struct Miss {
    pub grounds: Grounds,
    /// How many premises held, the patterns of its head among them.
    pub passed: usize,
    /// How many of the claims come from those.
    pub earlier_claims: usize,
    /// An input does not match its pattern.
    pub in_head: bool,
    /// They all held, and its result has no answer.
    pub in_result: bool,
    /// It only looked at the form of its inputs.
    is_dispatch: bool,
}

/// Makes the worker keep the extractions of this module, as it does while it checks it.
pub fn enter(worker: &mut Worker, module: Value) {
    if module.is_node() && worker.current != Some(module) {
        worker.current = Some(module);
        worker.extractions.fill(None);
    }
}

/// The first clause that gives the claim without resting on one of `excluded`.
pub fn of(
    worker: &mut Worker,
    program: &Program,
    claim: &Claim,
    excluded: &[Claim],
) -> Option<Grounds> {
    let (judgment, inputs, row) = match claim {
        Claim::Row {
            relation,
            module,
            row,
        } => return of_row(worker, program, *relation, *module, row, excluded),
        Claim::Answer {
            judgment, inputs, ..
        } => (*judgment, inputs, None),
        Claim::ViewRow { view, inputs, row } => (*view, inputs, Some(*row)),
    };
    program.judgments[judgment.index()]
        .clauses
        .iter()
        .find_map(|clause| {
            let attempt = attempt(worker, judgment, clause, inputs, row, excluded);
            attempt.failed.is_none().then_some(Grounds {
                span: clause.span,
                claims: attempt.claims,
            })
        })
}

/// The clauses that were meant for these inputs, and still failed.
pub fn misses(
    worker: &mut Worker,
    program: &Program,
    judgment: JudgmentId,
    inputs: &[Value],
) -> Vec<Miss> {
    let clauses = program.judgments[judgment.index()].clauses.iter();
    let mut all: Vec<_> = clauses
        .filter_map(|clause| miss(worker, judgment, clause.clone(), inputs))
        .collect();
    if all.iter().any(|miss| !miss.is_dispatch) {
        all.retain(|miss| !miss.is_dispatch);
    }
    all
}

fn miss(
    worker: &mut Worker,
    judgment: JudgmentId,
    mut clause: Clause,
    inputs: &[Value],
) -> Option<Miss> {
    let mut run = |clause: &Clause| attempt(worker, judgment, clause, inputs, None, &[]);
    let mut nearest = run(&clause);
    // Of an `if` that fails, a reader wants the premise in the branch that was taken.
    while let Some((index, (then, otherwise))) = nearest
        .failed
        .and_then(|index| Some((index, branches(clause.body.get(index)?)?)))
    {
        let (conditions, mut taken) = (then.len() - 1, clause.clone());
        taken.body.splice(index..=index, then);
        nearest = run(&taken);
        match otherwise {
            Some(otherwise) if nearest.failed < Some(index + conditions) => {
                clause.body.splice(index..=index, otherwise);
                nearest = run(&clause);
            }
            _ => clause = taken,
        }
    }
    let passed = nearest.failed?;
    let only_matches = |premise: &Premise| {
        matches!(
            premise.goal,
            Goal::Match(_, Expr::Slot(_)) | Goal::Fact { .. }
        )
    };
    Some(Miss {
        is_dispatch: clause
            .body
            .get(..=passed)
            .is_some_and(|premises| premises.iter().all(only_matches)),
        in_head: clause.body.get(passed).is_some_and(|premise| matches!(premise.goal, Goal::Match(_, Expr::Slot(slot)) if slot.index() < inputs.len())),
        in_result: passed == clause.body.len(),
        passed,
        earlier_claims: nearest.earlier_claims,
        grounds: Grounds {
            span: clause
                .body
                .get(passed)
                .map_or(clause.span, |premise| premise.span),
            claims: nearest.claims,
        },
    })
}

/// The premises that stand for an `if` when its conditions hold, and those for when they do not.
fn branches(premise: &Premise) -> Option<(Vec<Premise>, Option<Vec<Premise>>)> {
    let Goal::Match(
        truth @ Pattern::Equal(Expr::Constant(Constant::Bool(true))),
        Expr::If(conditions, then, otherwise),
    ) = &premise.goal
    else {
        return None;
    };
    let beside = |goal| Premise {
        goal,
        span: premise.span,
    };
    let holds = |branch: &Expr| beside(Goal::Match(truth.clone(), branch.clone()));
    let is_conjunction = matches!(
        **otherwise,
        Expr::Constant(Constant::Bool(false)) | Expr::Fail
    );
    let otherwise =
        (!is_conjunction).then(|| vec![beside(Goal::Not(conditions.clone())), holds(otherwise)]);
    Some(([conditions.as_slice(), &[holds(then)]].concat(), otherwise))
}

fn attempt(
    worker: &mut Worker,
    judgment: JudgmentId,
    clause: &Clause,
    inputs: &[Value],
    row: Option<Value>,
    excluded: &[Claim],
) -> Attempt {
    let (head, wanted) = match (&clause.result, row.map(Value::view)) {
        (Expr::Tuple(columns), Some(View::Compound(TUPLE, values))) => {
            (columns.as_slice(), values.collect())
        }
        (result, _) => (std::slice::from_ref(result), Vec::from_iter(row)),
    };
    let replay = Replay {
        site: Site::Judgment(judgment),
        stage: None,
        slots: clause.slots,
        body: &clause.body,
        head,
        inputs,
        wanted: &wanted,
        excluded,
    };
    replay.run(worker, &PythonNames)
}

fn of_row(
    worker: &mut Worker,
    program: &Program,
    relation: RelationId,
    module: Value,
    row: &[Value],
    excluded: &[Claim],
) -> Option<Grounds> {
    match program.catalog.relations[relation.index()].source {
        Source::Rules(stratum) => {
            let stratum = &program.strata[stratum.index()];
            enter(worker, module);
            let mut rules = stratum
                .rules
                .iter()
                .filter(|rule| rule.relation == relation);
            rules.find_map(|rule| {
                let replay = Replay {
                    site: Site::Relation(relation),
                    stage: Some(stratum.stage),
                    slots: rule.slots,
                    body: &rule.body,
                    head: &rule.head,
                    inputs: &[module],
                    wanted: row,
                    excluded,
                };
                let attempt = replay.run(worker, &PythonNames);
                attempt.failed.is_none().then_some(Grounds {
                    span: rule.span,
                    claims: attempt.claims,
                })
            })
        }
        // It does not say which module gave the row. Most often, that is one of the row's own.
        Source::Gathered(source) => {
            let (modules, own) = (worker.modules, row.iter().filter(|value| value.is_node()));
            let checked = modules
                .project
                .checked_files()
                .iter()
                .map(|id| modules.root(*id));
            let mut roots = own.map(|node| node.with_index(0)).chain(checked);
            roots.find_map(|root| of_row(worker, program, source, root, row, excluded))
        }
        Source::Empty | Source::Query => None,
    }
}

/// The answer is the list of a view's rows, each of which has grounds of its own.
pub fn is_list_of_rows(program: &Program, claim: &Claim) -> bool {
    matches!(claim, Claim::Answer { judgment, .. } if program.judgments[judgment.index()].mode == Mode::All)
}
