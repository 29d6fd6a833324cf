//! Splits the rules of a stratum into steps that each join at most two growing tables.
//!
//! What a rule has found before a recursive premise is kept in a table of its own. So those
//! premises run once and not once a round, and a new row on either side finds its partners by index.

use super::walk::{self, Part};
use crate::datalog::plan::{
    Column, Constant, Expr, Goal, Join, Pattern, Premise, RelationId, Rule, Slot, Span, Stage,
    Stratum,
};

pub struct Network {
    /// Slot 0 of each step holds the module.
    pub has_module: bool,
    /// The stratum's relations, and then the tables of partial results.
    pub stores: Vec<Store>,
    pub steps: Vec<Step>,
}

pub struct Store {
    /// The arity, or 1 if that is 0.
    pub width: usize,
    pub join: Option<Join>,
}

/// For each way to join `reads` and then satisfy `body`, adds `head` to the store `target`.
pub struct Step {
    /// The relation whose rule this is a part of.
    pub relation: RelationId,
    pub slots: u32,
    pub reads: Vec<Read>,
    pub body: Vec<Premise>,
    pub target: usize,
    pub head: Vec<Expr>,
}

/// Puts a row in distinct slots. The slots that two reads have in common are what they join on.
pub struct Read {
    pub store: usize,
    pub slots: Vec<Slot>,
}

impl Network {
    pub fn new(stratum: &Stratum) -> Self {
        let stores = stratum.relations.iter().map(|&(_, arity, join)| Store {
            width: arity.max(1),
            join,
        });
        let mut network = Self {
            has_module: matches!(stratum.stage, Stage::Module | Stage::Extraction),
            stores: stores.collect(),
            steps: Vec::new(),
        };
        for rule in &stratum.rules {
            network.add_rule(stratum, rule);
        }
        network
    }

    fn add_rule(&mut self, stratum: &Stratum, rule: &Rule) {
        let store_of = |relation| {
            stratum
                .relations
                .iter()
                .position(|known| known.0 == relation)
                .unwrap_or_default()
        };
        let mut slots = Slots(rule.slots.max(1));
        let (mut reads, mut body) = (Vec::new(), Vec::new());
        let mut bound = Vec::new();
        for (position, premise) in rule.body.iter().enumerate() {
            let Goal::Recur { relation, columns } = &premise.goal else {
                body.push(premise.clone());
                walk::bound_by(&premise.goal, &mut bound);
                continue;
            };
            let store = store_of(*relation);
            // Nothing comes before the first premise, and a lattice's last column is not indexed.
            let indexed = match self.stores[store].join {
                _ if position == 0 => 0,
                Some(_) => columns.len().saturating_sub(1),
                None => columns.len(),
            };
            let row = Row::new(columns, indexed, &bound, &mut slots);
            if position > 0 {
                let mut kept = still_needed(&bound, &rule.body[position..], &rule.head);
                kept.extend(row.computed_keys.iter().cloned());
                if kept.is_empty() {
                    kept.push((slots.fresh(), filler()));
                }
                let (kept, head): (Vec<_>, Vec<_>) = kept.into_iter().unzip();
                let target = self.stores.len();
                self.stores.push(Store {
                    width: kept.len(),
                    join: None,
                });
                self.steps.push(Step {
                    relation: rule.relation,
                    slots: slots.0,
                    reads,
                    body,
                    target,
                    head,
                });
                reads = vec![Read {
                    store: target,
                    slots: kept,
                }];
            }
            reads.push(Read {
                store,
                slots: row.slots,
            });
            body = row.tests;
            walk::bound_by(&premise.goal, &mut bound);
        }
        let head = if rule.head.is_empty() {
            vec![filler()]
        } else {
            rule.head.clone()
        };
        self.steps.push(Step {
            relation: rule.relation,
            slots: slots.0,
            reads,
            body,
            target: store_of(rule.relation),
            head,
        });
    }
}

struct Slots(u32);

impl Slots {
    fn fresh(&mut self) -> Slot {
        self.0 += 1;
        Slot(self.0 - 1)
    }
}

/// The columns of a recursive premise, as slots.
#[derive(Default)]
struct Row {
    slots: Vec<Slot>,
    /// The keys that the step before must work out, each with its slot.
    computed_keys: Vec<(Slot, Expr)>,
    /// What is left to match once the row is found.
    tests: Vec<Premise>,
}

impl Row {
    fn new(columns: &[Column], indexed: usize, bound: &[Slot], slots: &mut Slots) -> Self {
        let mut row = Self::default();
        for (position, column) in columns.iter().enumerate() {
            let slot = match column {
                Column::Match(Pattern::Bind(slot)) => *slot,
                Column::Key(Expr::Slot(slot))
                    if position < indexed && bound.contains(slot) && !row.slots.contains(slot) =>
                {
                    *slot
                }
                _ => {
                    let slot = slots.fresh();
                    let test = |pattern| Premise {
                        goal: Goal::Match(pattern, Expr::Slot(slot)),
                        span: Span::default(),
                    };
                    match column {
                        Column::Key(key) if position < indexed => {
                            row.computed_keys.push((slot, key.clone()))
                        }
                        Column::Key(key) => row.tests.push(test(Pattern::Equal(key.clone()))),
                        Column::Match(pattern) => row.tests.push(test(pattern.clone())),
                    }
                    slot
                }
            };
            row.slots.push(slot);
        }
        if row.slots.is_empty() {
            row.slots.push(slots.fresh());
        }
        row
    }
}

/// The slots of `bound` that the rest of a rule reads, each beside the expression that reads it.
fn still_needed(bound: &[Slot], rest: &[Premise], head: &[Expr]) -> Vec<(Slot, Expr)> {
    let mut needed = Vec::new();
    let mut note = |part: Part| match part {
        Part::Expr(Expr::Slot(slot)) if bound.contains(slot) && !needed.contains(slot) => {
            needed.push(*slot)
        }
        _ => {}
    };
    walk::premises(rest, &mut note);
    walk::exprs(head, &mut note);
    needed
        .into_iter()
        .map(|slot| (slot, Expr::Slot(slot)))
        .collect()
}

/// What a row with no columns holds.
fn filler() -> Expr {
    Expr::Constant(Constant::Bool(true))
}
