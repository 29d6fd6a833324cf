//! Finds what a clause requires of its inputs before it does anything else, so that a judgment can
//! skip the clauses that cannot apply.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::walk::{self, Part};
use crate::datalog::plan::{Clause, Expr, Goal, Judgment, Pattern, Premise, Slot};

/// How the clauses of a judgment are picked at run time.
#[derive(Serialize, Deserialize)]
pub struct Dispatch {
    pub switch: Option<Switch>,
    /// For each key of the switch, the clauses that may apply. The last list is for all other keys.
    pub candidates: Vec<Box<[u32]>>,
}

impl Dispatch {
    pub fn of(judgment: &Judgment, arity: usize, kinds: Kinds) -> Self {
        let needs: Vec<_> = (judgment.clauses.iter())
            .map(|clause| requirements(clause, arity, kinds))
            .collect();
        let switch = commonest_switch(&needs);
        let allowed: Vec<_> = needs.iter().map(|needs| keys(needs, switch?)).collect();
        let highest = allowed.iter().flatten().copied().flatten().max();
        let candidates = |key| {
            let may_apply =
                |index: &u32| allowed[*index as usize].is_none_or(|keys| keys.contains(&key));
            (0..allowed.len() as u32).filter(may_apply).collect()
        };
        Self {
            switch,
            candidates: (0..=highest.map_or(0, |last| last + 1))
                .map(candidates)
                .collect(),
        }
    }
}

fn commonest_switch(clauses: &[Vec<Requirement>]) -> Option<Switch> {
    let mut counts = BTreeMap::<Switch, usize>::new();
    for requirement in clauses.iter().flatten() {
        *counts.entry(requirement.switch).or_default() += 1;
    }
    counts
        .into_iter()
        .max_by_key(|(_, count)| *count)
        .map(|(switch, _)| switch)
}

/// What can be read off an input in a few instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Switch {
    Kind { input: usize },
    Constructor { input: usize },
}

/// The clause fails unless the switch gives one of the keys.
#[derive(Clone, Debug)]
pub struct Requirement {
    pub switch: Switch,
    pub keys: Vec<u32>,
}

/// Gives the number of a kind of node.
pub type Kinds<'k> = &'k dyn Fn(&str) -> Option<u8>;

pub fn requirements(clause: &Clause, arity: usize, kinds: Kinds) -> Vec<Requirement> {
    let inputs: Vec<_> = (0..arity)
        .map(|input| (Slot(input as u32), input))
        .collect();
    of_premises(&clause.body, inputs, kinds)
}

/// The keys that these requirements allow for `switch`, if they say.
pub fn keys(requirements: &[Requirement], switch: Switch) -> Option<&[u32]> {
    Some(
        &requirements
            .iter()
            .find(|requirement| requirement.switch == switch)?
            .keys,
    )
}

/// `inputs` has the slots that hold an input, each with its position.
fn of_premises(body: &[Premise], mut inputs: Vec<(Slot, usize)>, kinds: Kinds) -> Vec<Requirement> {
    let mut found = Vec::new();
    for premise in body {
        let input_in = |slot: &Slot| {
            inputs
                .iter()
                .find(|(known, _)| known == slot)
                .map(|(_, input)| *input)
        };
        match &premise.goal {
            Goal::Fact {
                node: Expr::Slot(slot),
                kinds: names,
                ..
            } => {
                let keys = names
                    .iter()
                    .filter_map(|name| kinds(name))
                    .map(u32::from)
                    .collect();
                found.extend(input_in(slot).map(|input| Requirement {
                    switch: Switch::Kind { input },
                    keys,
                }));
            }
            Goal::Match(pattern, Expr::Slot(slot)) => match (input_in(slot), pattern) {
                (Some(input), Pattern::Bind(alias)) => inputs.push((*alias, input)),
                (Some(input), _) => {
                    let switch = Switch::Constructor { input };
                    found.extend(constructors(pattern).map(|keys| Requirement { switch, keys }));
                }
                _ => {}
            },
            Goal::Or { branches, .. } => {
                let branches = branches
                    .iter()
                    .map(|branch| of_premises(branch, inputs.clone(), kinds));
                found.extend(branches.reduce(either).unwrap_or_default());
            }
            _ => {}
        }
        // To skip a question could change which cycles there are.
        if asks(premise) {
            break;
        }
    }
    found
}

fn either(first: Vec<Requirement>, second: Vec<Requirement>) -> Vec<Requirement> {
    let widen = |mut requirement: Requirement| {
        requirement.keys.extend(keys(&second, requirement.switch)?);
        Some(requirement)
    };
    first.into_iter().filter_map(widen).collect()
}

fn constructors(pattern: &Pattern) -> Option<Vec<u32>> {
    match pattern {
        Pattern::Variant(tag, _) | Pattern::Equal(Expr::Variant(tag, _)) => Some(vec![tag.0]),
        Pattern::Both(left, right) => constructors(left).or_else(|| constructors(right)),
        Pattern::Either { options, .. } => Some(
            options
                .iter()
                .map(constructors)
                .collect::<Option<Vec<_>>>()?
                .concat(),
        ),
        _ => None,
    }
}

fn asks(premise: &Premise) -> bool {
    let mut asks = false;
    walk::premises(std::slice::from_ref(premise), &mut |part| {
        asks |= matches!(part, Part::Expr(Expr::Ask(..)))
    });
    asks
}
