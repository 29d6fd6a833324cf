//! Runs a cycle of questions until its answers settle.
//!
//! Only the outermost head iterates: every member is computed once a round, and starts from its
//! answer of the round before. Answers may depend on where a cycle is entered, so it is always
//! run from its least member, and nothing is published before it has settled.

use smallvec::SmallVec;

use super::answers::{Entry, Question};
use super::tabling::{Clauses, Status};
use super::{Machine, Order, Site, Value};
use crate::datalog::plan::{JudgmentId, Tabling};

/// An answer that still changes after so many rounds is cut off. A view's may go on growing.
const ROUNDS: u32 = 8;

type Inputs = SmallVec<[Value; 4]>;

pub(super) enum Outcome {
    /// Final, or good for this round of an outer cycle.
    Answer(Option<Value>),
    /// Some other questions became final, and this one must be asked again in their light.
    AskAgain,
}

/// Answers a question that stands at `index` of the stack.
#[cold]
pub(super) fn read_open<M: Machine>(
    machine: &mut M,
    question: &Question,
    index: u32,
) -> Option<Value> {
    let start = machine.signature(question.judgment).start;
    let memo = &mut machine.state().memo;
    memo.low = memo.low.min(index);
    let open = &mut memo.open[index as usize];
    let entry = open.entry;
    if !open.finished {
        let start = start?;
        open.read_early = true;
        if !std::mem::replace(&mut open.assumed, true) {
            memo.answers.set_answer(entry, None);
            let answer = machine.ask(start, question.inputs);
            machine.state().memo.answers.set_answer(entry, answer);
        }
    }
    machine.state().memo.answers.answer(entry)
}

/// Deals with the question at `index`, whose clauses gave `answer` after they read an open question.
#[cold]
#[inline(never)]
pub(super) fn settle<M: Machine>(
    machine: &mut M,
    question: &Question,
    index: usize,
    mut answer: Option<Value>,
    clauses: Clauses<M>,
) -> Outcome {
    let head = machine.state().memo.open[index];
    let mut seeded = Vec::new();
    let mut round = 1;
    let outcome = loop {
        answer = conclude(machine, question.judgment, index, answer);
        let memo = &mut machine.state().memo;
        if (memo.low as usize) < index {
            memo.low = memo.low.min(head.outer_low);
            break Outcome::Answer(answer);
        }
        let settled = !memo.open[index..].iter().any(|member| member.unsettled);
        // A later round may bring in members that the first did not reach.
        if let Some((judgment, inputs)) = lesser_member(machine, index) {
            close(machine, index, Status::Unknown);
            forget_seeds(machine, std::mem::take(&mut seeded));
            machine.ask(judgment, &inputs);
            break Outcome::AskAgain;
        }
        if settled {
            break publish(machine, index, answer);
        }
        if round >= ROUNDS {
            freeze(machine, index);
        }
        seed(machine, index, &mut seeded);
        let state = machine.state();
        state.guard.descend(Site::Judgment(question.judgment));
        state.memo.low = head.outer_low;
        state.memo.begin(head.entry);
        answer = clauses(machine, question.judgment, question.inputs);
        round += 1;
    };
    forget_seeds(machine, seeded);
    outcome
}

/// Forgets the answers of earlier rounds that no later one asked for.
fn forget_seeds<M: Machine>(machine: &mut M, seeded: Vec<Entry>) {
    let memo = &mut machine.state().memo;
    for entry in seeded {
        if matches!(memo.status(entry), Status::Seeded(_) | Status::Frozen(_)) {
            memo.set_status(entry, Status::Unknown);
        }
    }
}

/// Stores this round's answer of one member, and notes whether it bears out what was assumed.
fn conclude<M: Machine>(
    machine: &mut M,
    judgment: JudgmentId,
    index: usize,
    mut answer: Option<Value>,
) -> Option<Value> {
    let memo = &machine.state().memo;
    let member = memo.open[index];
    let assumed = memo.answers.answer(member.entry);
    if member.frozen && machine.signature(judgment).is_view {
        answer = with_earlier_rows(machine, assumed, answer);
    } else if member.frozen {
        answer = assumed;
    } else if member.read_early
        && answer != assumed
        && let (Some(join), Some(previous), Some(new)) =
            (machine.signature(judgment).join, assumed, answer)
    {
        answer = machine.ask(join, &[previous, new]).or(answer);
    }
    let memo = &mut machine.state().memo;
    memo.answers.set_answer(member.entry, answer);
    memo.open[index].finished = true;
    memo.open[index].unsettled = member.read_early && answer != assumed;
    answer
}

/// Rows that are only ever added must settle, even if a round would lose some or change their order.
fn with_earlier_rows<M: Machine>(
    machine: &mut M,
    earlier: Option<Value>,
    new: Option<Value>,
) -> Option<Value> {
    let (Some(earlier), Some(new)) = (earlier, new) else {
        return earlier.or(new);
    };
    if earlier == new {
        return Some(new);
    }
    let state = machine.state();
    let mark = state.mark();
    state.splice(earlier);
    state.splice(new);
    Some(state.finish_distinct(mark))
}

fn question_at<M: Machine>(machine: &mut M, index: usize) -> (JudgmentId, Inputs) {
    let memo = &machine.state().memo;
    let entry = memo.open[index].entry;
    let judgment = memo.answers.judgment(entry);
    let arity = machine.signature(judgment).arity;
    (
        judgment,
        machine.state().memo.answers.inputs(entry, arity).collect(),
    )
}

/// The least member, unless that is the head. Those with a start come first, since to re-enter
/// any other gives no answer. Next come those with flat inputs: a question about a term may be
/// asked only because of some round's passing answer, and so not on every way into the cycle.
fn lesser_member<M: Machine>(machine: &mut M, head: usize) -> Option<(JudgmentId, Inputs)> {
    let (mut least, mut least_index) = (question_at(machine, head), head);
    for index in head + 1..machine.state().memo.open.len() {
        let member = question_at(machine, index);
        let rank = |(judgment, inputs): &(JudgmentId, Inputs)| {
            let signature = machine.signature(*judgment);
            let nested = inputs.iter().any(|input| input.depth() > 0);
            let local = signature.tabling != Tabling::Shared;
            (signature.start.is_none(), nested, local, *judgment)
        };
        let by_inputs = || machine.order().compare_rows(&member.1, &least.1);
        if rank(&member)
            .cmp(&rank(&least))
            .then_with(by_inputs)
            .is_lt()
        {
            (least, least_index) = (member, index);
        }
    }
    (least_index != head).then_some(least)
}

fn freeze<M: Machine>(machine: &mut M, head: usize) {
    for index in head..machine.state().memo.open.len() {
        let member = &mut machine.state().memo.open[index];
        if member.unsettled {
            member.frozen = true;
            let entry = member.entry;
            let (judgment, inputs) = question_at(machine, index);
            if let Some(limit) = machine.signature(judgment).limit {
                let answer = machine.ask(limit, &inputs);
                machine.state().memo.answers.set_answer(entry, answer);
            }
        }
    }
}

/// Takes the members off the stack, and leaves their answers for the next round to start from.
fn seed<M: Machine>(machine: &mut M, head: usize, seeded: &mut Vec<Entry>) {
    for member in machine.state().memo.open.split_off(head) {
        let judgment = machine.state().memo.answers.judgment(member.entry);
        let status = match machine.signature(judgment).start {
            None => Status::Unknown,
            Some(_) if member.frozen => Status::Frozen(head as u32),
            Some(_) => Status::Seeded(head as u32),
        };
        machine.state().memo.set_status(member.entry, status);
        seeded.push(member.entry);
    }
}

/// A worker that finds the shared members published computes the others from them. So if there are
/// any, this one does the same.
fn publish<M: Machine>(machine: &mut M, head: usize, answer: Option<Value>) -> Outcome {
    let mut shared = Vec::new();
    for index in head..machine.state().memo.open.len() {
        let memo = &machine.state().memo;
        let entry = memo.open[index].entry;
        let (judgment, answer) = (memo.answers.judgment(entry), memo.answers.answer(entry));
        if machine.signature(judgment).tabling == Tabling::Shared {
            shared.push((question_at(machine, index), answer));
        }
    }
    if shared.is_empty() {
        close(machine, head, Status::Final);
        return Outcome::Answer(answer);
    }
    let answers = shared
        .iter()
        .map(|((judgment, inputs), answer)| (Question::new(*judgment, inputs), *answer));
    machine
        .shared_answers()
        .publish_together(&answers.collect::<Vec<_>>());
    close(machine, head, Status::Unknown);
    Outcome::AskAgain
}

fn close<M: Machine>(machine: &mut M, head: usize, status: Status) {
    let memo = &mut machine.state().memo;
    memo.low = memo.open[head].outer_low;
    for index in head..memo.open.len() {
        memo.set_status(memo.open[index].entry, status);
    }
    memo.open.truncate(head);
}
