//! Random programs against the plainest evaluation that there is.

use std::collections::BTreeSet;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Bench;

const RELATIONS: usize = 3;
const VARIABLES: usize = 4;
const VALUES: usize = 4;

/// A relation with two numbers: values in a fact, variables in a rule.
type Atom = (usize, usize, usize);

fn atom(numbers: usize) -> impl Strategy<Value = Atom> {
    (0..RELATIONS, 0..numbers, 0..numbers)
}

/// A head and a body, which binds the head's variables.
fn rule() -> impl Strategy<Value = (Atom, Vec<Atom>)> {
    (atom(6), vec(atom(VARIABLES), 1..=3)).prop_map(|((relation, left, right), body)| {
        let bound: Vec<_> = body.iter().flat_map(|atom| [atom.1, atom.2]).collect();
        (
            (
                relation,
                bound[left % bound.len()],
                bound[right % bound.len()],
            ),
            body,
        )
    })
}

/// Tries every rule under every assignment, until nothing is new.
fn naive(mut facts: BTreeSet<Atom>, rules: &[(Atom, Vec<Atom>)]) -> BTreeSet<Atom> {
    loop {
        let before = facts.len();
        for assignment in 0..VALUES.pow(VARIABLES as u32) {
            let value = |variable: usize| assignment / VALUES.pow(variable as u32) % VALUES;
            let ground = |atom: &Atom| (atom.0, value(atom.1), value(atom.2));
            for (head, body) in rules {
                if body.iter().all(|atom| facts.contains(&ground(atom))) {
                    facts.insert(ground(head));
                }
            }
        }
        if facts.len() == before {
            return facts;
        }
    }
}

fn texts<'a>(atoms: impl IntoIterator<Item = &'a Atom>, prefix: &str) -> Vec<String> {
    atoms
        .into_iter()
        .map(|(relation, left, right)| format!("r{relation}({prefix}{left}, {prefix}{right})"))
        .collect()
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_fixpoint_is_the_naive_one(facts in btree_set(atom(VALUES), 4..14), rules in vec(rule(), 2..7)) {
        let mut text = String::from("relation every(relation_number: Int, left: Int, right: Int);\n");
        for relation in 0..RELATIONS {
            text += &format!("relation r{relation}(left: Int, right: Int);\nevery({relation}, a, b) <-- r{relation}(a, b);\n");
        }
        text += &(texts(&facts, "").join(";\n") + ";\n");
        for (head, body) in &rules {
            text += &format!("{} <-- {};\n", texts([head], "x")[0], texts(body, "x").join(", "));
        }
        let expected: Vec<_> = naive(facts, &rules).iter().map(|(relation, left, right)| format!("{relation} {left} {right}")).collect();
        prop_assert_eq!(Bench::new(&text).rows("every"), expected);
    }

    #[test]
    fn a_monotone_cycle_gives_what_a_relation_does(edges in btree_set((0..7u8, 0..7u8), 1..16), shared: bool) {
        let mut text = format!("
            relation edge(from: Int, to: Int);
            relation path(from: Int, to: Int);
            path(from, to) <-- edge(from, to);
            path(from, to) <-- path(from, middle), edge(middle, to);

            {} #[cycle([])] judgment reached(from: Int) -> [Int];
            reached(from) = sort(distinct([..[to, ..reached(to)] for edge(from, to)]));
            relation asked(from: Int, to: Int);
            asked(from, to) <-- for from in reverse(range(0, 7)), for to in reached(from);
        ", if shared { "#[table(shared)]" } else { "" });
        text.extend(edges.iter().map(|edge| format!("edge{edge:?};")));
        let bench = Bench::new(&text);
        prop_assert_eq!(bench.rows("asked"), bench.rows("path"));
    }
}
