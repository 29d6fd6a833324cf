//! Remembers answers, and notices questions that come back to themselves.
//!
//! As in Tarjan's algorithm, questions that are not final stand on a stack, and each computation
//! notes the lowest one that it read. One that read none is final at once; [`cycle`] has the rest.

use super::answers::{Answers, Entry, Question};
use super::{Machine, Site, Value, cycle};
use crate::datalog::plan::{JudgmentId, Tabling};

/// Runs the clauses of a judgment, with no look at its table.
pub type Clauses<M> = fn(&mut M, JudgmentId, &[Value]) -> Option<Value>;

const NOTHING_OPEN: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Final,
    Unknown,
    /// It stands at this index of the stack.
    Open(u32),
    /// It has its answer from the last round of the cycle whose head stands at this index.
    Seeded(u32),
    /// The same, and the answer may no longer change.
    Frozen(u32),
}

impl Status {
    #[inline(always)]
    fn encode(self) -> u32 {
        match self {
            Self::Final => 0,
            Self::Unknown => 4,
            Self::Open(index) => index << 2 | 1,
            Self::Seeded(head) => head << 2 | 2,
            Self::Frozen(head) => head << 2 | 3,
        }
    }

    #[inline(always)]
    fn decode(bits: u32) -> Self {
        match bits & 3 {
            0 if bits == 0 => Self::Final,
            0 => Self::Unknown,
            1 => Self::Open(bits >> 2),
            2 => Self::Seeded(bits >> 2),
            _ => Self::Frozen(bits >> 2),
        }
    }
}

/// A question that is being computed, or whose answer rests on one that is.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub entry: Entry,
    /// What the asker had read when it asked.
    pub outer_low: u32,
    /// The entry holds an answer to assume.
    pub assumed: bool,
    pub frozen: bool,
    /// The assumed answer was read in this round.
    pub read_early: bool,
    pub finished: bool,
    /// It was read early, and then came out otherwise.
    pub unsettled: bool,
}

/// One worker's answers.
pub struct Memo {
    pub(super) answers: Answers,
    pub(super) open: Vec<Open>,
    /// The lowest index in `open` that the present computation has read.
    pub(super) low: u32,
}

impl Default for Memo {
    fn default() -> Self {
        Self {
            answers: Answers::default(),
            open: Vec::new(),
            low: NOTHING_OPEN,
        }
    }
}

impl Memo {
    pub fn clear(&mut self) {
        self.answers.clear();
        self.open.clear();
        self.low = NOTHING_OPEN;
    }

    /// The entry of a question, which is added if it is new.
    #[inline(always)]
    fn entry(&mut self, question: &Question) -> Entry {
        let unknown = Status::Unknown.encode();
        self.answers
            .find(question)
            .unwrap_or_else(|| self.answers.insert(question, unknown, None))
    }

    #[inline(always)]
    pub(super) fn status(&self, entry: Entry) -> Status {
        Status::decode(self.answers.status(entry))
    }

    #[inline(always)]
    pub(super) fn set_status(&mut self, entry: Entry, status: Status) {
        self.answers.set_status(entry, status.encode());
    }

    /// Puts the entry on the stack. To start from a seed is to depend on its cycle.
    #[inline(always)]
    pub(super) fn begin(&mut self, entry: Entry) {
        let (low, frozen) = match self.status(entry) {
            Status::Seeded(head) => (head, false),
            Status::Frozen(head) => (head, true),
            _ => (NOTHING_OPEN, false),
        };
        self.set_status(entry, Status::Open(self.open.len() as u32));
        self.open.push(Open {
            entry,
            outer_low: std::mem::replace(&mut self.low, low),
            assumed: low != NOTHING_OPEN,
            frozen,
            read_early: false,
            finished: false,
            unsettled: false,
        });
    }
}

/// Asks a tabled judgment of a known arity.
#[inline(never)]
pub fn tabled<M: Machine, const N: usize>(
    machine: &mut M,
    judgment: JudgmentId,
    inputs: &[Value; N],
    clauses: Clauses<M>,
) -> Option<Value> {
    tabled_slice(machine, judgment, inputs, clauses)
}

/// Asks a shared judgment of at most two inputs.
#[inline(never)]
pub fn tabled_lasting<M: Machine, const N: usize>(
    machine: &mut M,
    judgment: JudgmentId,
    inputs: &[Value; N],
    clauses: Clauses<M>,
) -> Option<Value> {
    let question = Question::new(judgment, inputs);
    match machine.state().recent.find(&question) {
        Some(answer) => answer,
        None => ask_and_remember(machine, &question, clauses),
    }
}

#[inline(never)]
fn ask_and_remember<M: Machine>(
    machine: &mut M,
    question: &Question,
    clauses: Clauses<M>,
) -> Option<Value> {
    let entry = machine.state().memo.entry(question);
    let answer = compute(machine, question, entry, clauses);
    let state = machine.state();
    if state.memo.status(entry) == Status::Final {
        state.recent.insert(question, answer);
    }
    answer
}

/// Asks a tabled judgment.
#[inline(always)]
pub fn tabled_slice<M: Machine>(
    machine: &mut M,
    judgment: JudgmentId,
    inputs: &[Value],
    clauses: Clauses<M>,
) -> Option<Value> {
    let question = Question::new(judgment, inputs);
    let memo = &mut machine.state().memo;
    let entry = memo.entry(&question);
    if memo.status(entry) == Status::Final {
        return memo.answers.answer(entry);
    }
    compute(machine, &question, entry, clauses)
}

#[inline(never)]
fn compute<M: Machine>(
    machine: &mut M,
    question: &Question,
    entry: Entry,
    clauses: Clauses<M>,
) -> Option<Value> {
    let shared = machine.signature(question.judgment).tabling == Tabling::Shared;
    let answer = loop {
        match machine.state().memo.status(entry) {
            Status::Final => return machine.state().memo.answers.answer(entry),
            Status::Open(index) => return cycle::read_open(machine, question, index),
            Status::Unknown if shared => {
                if let Some(answer) = machine.shared_answers().find(question) {
                    break answer;
                }
            }
            _ => {}
        }
        let state = machine.state();
        state
            .guard
            .descend_tabled(Site::Judgment(question.judgment));
        let index = state.memo.open.len();
        state.memo.begin(entry);
        let answer = clauses(machine, question.judgment, question.inputs);
        let memo = &mut machine.state().memo;
        if memo.low == NOTHING_OPEN {
            memo.low = memo.open[index].outer_low;
            memo.open.truncate(index);
            break if shared {
                machine.shared_answers().publish(question, answer)
            } else {
                answer
            };
        }
        if let cycle::Outcome::Answer(answer) =
            cycle::settle(machine, question, index, answer, clauses)
        {
            return answer;
        }
    };
    let memo = &mut machine.state().memo;
    memo.set_status(entry, Status::Final);
    memo.answers.set_answer(entry, answer);
    answer
}
