//! Runs one clause again, a premise at a time, and notes what it rested on.
//!
//! The questions that it asks are answered as in any run, so nothing is recorded until someone wants to know.

use super::lower::Lowering;
use super::solve::Frame;
use super::tree::{Exprs, Goals};
use super::{Host, Names};
use crate::datalog::plan::{
    Column, Expr, Goal, JudgmentId, Pattern, Premise, RelationId, Sequence, SettingId, Signature,
    Slot, Stage,
};
use crate::datalog::runtime::{Machine, Order, Rows, SharedAnswers, Site, State, Value};

/// Something that a clause found out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    /// For a view, the answer is the list of its rows.
    Answer {
        judgment: JudgmentId,
        inputs: Vec<Value>,
        answer: Option<Value>,
    },
    /// One item of a view's answer.
    ViewRow {
        view: JudgmentId,
        inputs: Vec<Value>,
        row: Value,
    },
    /// `module` is a node of the module whose table has the row, if there is a table for each.
    Row {
        relation: RelationId,
        module: Value,
        row: Vec<Value>,
    },
}

/// A clause of a judgment or a rule of a relation, and what is wanted of it.
pub struct Replay<'r> {
    pub site: Site,
    /// That of a relation's rule.
    pub stage: Option<Stage>,
    pub slots: u32,
    pub body: &'r [Premise],
    pub head: &'r [Expr],
    /// The values of the first slots.
    pub inputs: &'r [Value],
    /// What the head must come to. It is empty if any answer will do.
    pub wanted: &'r [Value],
    /// The claims that this one is to support, and so cannot rest on.
    pub excluded: &'r [Claim],
}

/// How a clause held, or how it came nearest to holding.
#[derive(Default)]
pub struct Attempt {
    pub claims: Vec<Claim>,
    /// The index of the premise that failed. The head counts as one past the last.
    pub failed: Option<usize>,
    /// How many of the claims come from the premises before that one.
    pub earlier_claims: usize,
}

/// One premise, with the means to tell which row it matched.
struct Step {
    goals: Goals,
    reads: Option<Reading>,
}

enum Reading {
    /// The expressions give the module and then the columns.
    Table(RelationId, Exprs),
    /// The slot holds the item of the list that the last question gave.
    Item(usize),
}

impl Replay<'_> {
    pub fn run<'a, H: Host<'a>>(&self, host: &mut H, names: &dyn Names) -> Attempt {
        let lowering = Lowering {
            names,
            in_whole_program: self.stage == Some(Stage::Program),
        };
        let mut slot_count = self.slots.max(self.inputs.len() as u32);
        let steps: Vec<_> = self
            .body
            .iter()
            .map(|premise| self.step(premise, &lowering, &mut slot_count))
            .collect();
        let mut slots = self.inputs.to_vec();
        slots.resize(slot_count as usize, Value::EMPTY);
        let fixed = self
            .head
            .iter()
            .zip(self.wanted)
            .filter_map(|(column, wanted)| match column {
                Expr::Slot(slot) if slot.index() >= self.inputs.len() => {
                    Some((slot.index(), *wanted))
                }
                _ => None,
            });
        let mut search = Search {
            replay: self,
            steps: &steps,
            head: lowering.exprs(self.head),
            fixed: fixed.collect(),
            nearest: Attempt::default(),
        };
        let mut recorder = Recorder {
            host,
            claims: Vec::new(),
        };
        match search.from(
            0,
            &mut Frame {
                host: &mut recorder,
                slots: &mut slots,
                site: self.site,
            },
        ) {
            true => Attempt {
                claims: recorder.claims,
                ..Attempt::default()
            },
            false => search.nearest,
        }
    }

    fn step(&self, premise: &Premise, lowering: &Lowering, slot_count: &mut u32) -> Step {
        let mut kept = |pattern: &mut Pattern| {
            let slot = Slot(std::mem::replace(slot_count, *slot_count + 1));
            *pattern = Pattern::Both(Box::new(Pattern::Bind(slot)), Box::new(pattern.clone()));
            slot
        };
        let mut goal = match premise.goal.clone() {
            // By now the rule's own stratum is finished.
            Goal::Recur { relation, columns } => {
                let has_module = matches!(self.stage, Some(Stage::Module | Stage::Extraction));
                Goal::Lookup {
                    relation,
                    module: has_module.then_some(Expr::Slot(Slot(0))),
                    columns,
                }
            }
            goal => goal,
        };
        let reads = match &mut goal {
            Goal::Lookup {
                relation,
                module,
                columns,
            } => {
                let mut values = vec![module.clone().unwrap_or(Expr::List(Vec::new()))];
                values.extend(columns.iter_mut().map(|column| match column {
                    Column::Key(key) => key.clone(),
                    Column::Match(pattern) => Expr::Slot(kept(pattern)),
                }));
                Some(Reading::Table(*relation, lowering.exprs(&values)))
            }
            Goal::For(walks) => match walks.as_mut_slice() {
                [(pattern, Sequence::Items(Expr::Ask(..)))] => {
                    Some(Reading::Item(kept(pattern).index()))
                }
                _ => None,
            },
            _ => None,
        };
        Step {
            goals: lowering.goals(&[Premise {
                goal,
                span: premise.span,
            }]),
            reads,
        }
    }
}

struct Search<'s> {
    replay: &'s Replay<'s>,
    steps: &'s [Step],
    head: Exprs,
    /// The slots that the head wants certain values in. Testing them early spares a search of the whole module.
    fixed: Vec<(usize, Value)>,
    nearest: Attempt,
}

impl Search<'_> {
    /// Whether the premises from `index` on have a solution that gives what is wanted.
    fn from<'a, H: Host<'a>>(&mut self, index: usize, frame: &mut Frame<Recorder<H>>) -> bool {
        self.preset(frame.slots);
        let (steps, earlier_claims) = (self.steps, frame.host.claims.len());
        let holds = match steps.get(index) {
            Some(step) => frame.solve(&step.goals, &mut |frame| self.after(index, frame)),
            None => self.concludes(frame),
        };
        if !holds && self.nearest.failed < Some(index) {
            self.nearest = Attempt {
                claims: frame.host.claims.clone(),
                failed: Some(index),
                earlier_claims,
            };
        }
        holds
    }

    /// Goes on from a solution of the premise at `index`.
    fn after<'a, H: Host<'a>>(&mut self, index: usize, frame: &mut Frame<Recorder<H>>) -> bool {
        if self
            .fixed
            .iter()
            .any(|&(slot, wanted)| frame.slots[slot] != wanted)
        {
            return false;
        }
        let known = frame.host.claims.len();
        let matched = self.steps[index]
            .reads
            .as_ref()
            .and_then(|reading| reading.claim(frame));
        let is_circular = matched
            .as_ref()
            .is_some_and(|claim| self.replay.excluded.contains(claim));
        frame.host.claims.truncate(known);
        frame.host.claims.extend(matched);
        let holds = !is_circular && self.from(index + 1, frame);
        if !holds {
            frame.host.claims.truncate(known);
            self.preset(frame.slots);
        }
        holds
    }

    /// Until a premise binds such a slot, it then passes the test.
    fn preset(&self, slots: &mut [Value]) {
        self.fixed
            .iter()
            .for_each(|&(slot, wanted)| slots[slot] = wanted);
    }

    fn concludes<'a, H: Host<'a>>(&self, frame: &mut Frame<Recorder<H>>) -> bool {
        self.head.iter().enumerate().all(|(index, column)| {
            let found = frame.evaluate(column);
            found.is_some_and(|found| {
                self.replay
                    .wanted
                    .get(index)
                    .is_none_or(|wanted| *wanted == found)
            })
        })
    }
}

impl Reading {
    fn claim<'a, H: Host<'a>>(&self, frame: &mut Frame<Recorder<H>>) -> Option<Claim> {
        match self {
            Self::Table(relation, values) => {
                let mut row: Vec<_> = values
                    .iter()
                    .map(|value| frame.evaluate(value))
                    .collect::<Option<_>>()?;
                let node = row.remove(0);
                let module = if node.is_node() {
                    node.with_index(0)
                } else {
                    node
                };
                Some(Claim::Row {
                    relation: *relation,
                    module,
                    row,
                })
            }
            Self::Item(slot) => match frame.host.claims.last()? {
                Claim::Answer {
                    judgment, inputs, ..
                } if frame.host.signature(*judgment).is_view => Some(Claim::ViewRow {
                    view: *judgment,
                    inputs: inputs.clone(),
                    row: frame.slots[*slot],
                }),
                _ => None,
            },
        }
    }
}

/// A host that notes the questions which pass through it.
struct Recorder<'h, H> {
    host: &'h mut H,
    claims: Vec<Claim>,
}

impl<H: Machine> Machine for Recorder<'_, H> {
    fn ask(&mut self, judgment: JudgmentId, inputs: &[Value]) -> Option<Value> {
        let answer = self.host.ask(judgment, inputs);
        self.claims.push(Claim::Answer {
            judgment,
            inputs: inputs.to_vec(),
            answer,
        });
        answer
    }

    fn state(&mut self) -> &mut State {
        self.host.state()
    }

    fn order(&self) -> &impl Order {
        self.host.order()
    }

    fn shared_answers(&self) -> &SharedAnswers {
        self.host.shared_answers()
    }

    fn signature(&self, judgment: JudgmentId) -> &Signature {
        self.host.signature(judgment)
    }

    fn source_text(&mut self, node: Value) -> &str {
        self.host.source_text(node)
    }
}

impl<'a, H: Host<'a>> Host<'a> for Recorder<'_, H> {
    fn primitive(&mut self, primitive: usize, inputs: &[Value]) -> Option<Value> {
        self.host.primitive(primitive, inputs)
    }

    fn setting(&self, setting: SettingId) -> Option<Value> {
        self.host.setting(setting)
    }

    fn kind(&mut self, node: Value) -> u8 {
        self.host.kind(node)
    }

    fn field(&mut self, node: Value, field: u8) -> Option<Value> {
        self.host.field(node, field)
    }

    fn kinds(&mut self, node: Value) -> &'a [u8] {
        self.host.kinds(node)
    }

    fn rows(&mut self, relation: RelationId, module: Value) -> Rows<'a> {
        self.host.rows(relation, module)
    }

    fn present_rows(&mut self, relation: RelationId, module: Value) -> Rows<'a> {
        self.host.present_rows(relation, module)
    }
}
