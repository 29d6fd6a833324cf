//! Tables from questions to answers: one for each worker, and one that all workers share.

use parking_lot::Mutex;

use super::value::{Value, hash_values};
use crate::datalog::plan::JudgmentId;

const FIRST_SLOTS: usize = 1 << 10;
const SHARDS: usize = 64;

/// A judgment with its inputs.
#[derive(Clone, Copy)]
pub(super) struct Question<'q> {
    pub judgment: JudgmentId,
    pub inputs: &'q [Value],
    pub hash: u64,
}

impl<'q> Question<'q> {
    #[inline(always)]
    pub fn new(judgment: JudgmentId, inputs: &'q [Value]) -> Self {
        Self {
            judgment,
            inputs,
            hash: hash_values(judgment.0, inputs.iter().copied()),
        }
    }

    fn shard(&self) -> usize {
        (self.hash >> 40) as usize % SHARDS
    }
}

/// Where an entry starts among the words. It stays valid as the table grows.
#[derive(Clone, Copy)]
pub(super) struct Entry(u32);

/// Entries of any arity lie end to end: the judgment and a status, the answer, and the inputs.
#[derive(Default)]
pub(super) struct Answers {
    /// Open addressing. Each slot has the low half of a hash, and one more than an entry's start.
    slots: Vec<(u32, u32)>,
    words: Vec<Option<Value>>,
    entries: usize,
}

impl Answers {
    #[inline(always)]
    pub fn find(&self, question: &Question) -> Option<Entry> {
        let hash = question.hash as u32;
        let mut slot = hash as usize;
        loop {
            let &(known, start) = self.slots.get(slot & self.slots.len().wrapping_sub(1))?;
            let entry = Entry(start.checked_sub(1)?);
            if known == hash && self.judgment(entry) == question.judgment {
                let inputs = &self.words[entry.0 as usize + 2..][..question.inputs.len()];
                if inputs
                    .iter()
                    .zip(question.inputs)
                    .all(|(known, input)| *known == Some(*input))
                {
                    return Some(entry);
                }
            }
            slot = slot.wrapping_add(1);
        }
    }

    /// Adds a question that is not there yet.
    #[inline]
    pub fn insert(&mut self, question: &Question, status: u32, answer: Option<Value>) -> Entry {
        if self.entries * 2 >= self.slots.len() {
            self.grow();
        }
        let entry = Entry(self.words.len() as u32);
        self.words.reserve(question.inputs.len() + 2);
        self.words
            .extend([header(question.judgment, status), answer]);
        self.words
            .extend(question.inputs.iter().map(|input| Some(*input)));
        self.entries += 1;
        self.place((question.hash as u32, entry.0 + 1));
        entry
    }

    #[inline]
    fn place(&mut self, new: (u32, u32)) {
        let last = self.slots.len() - 1;
        let mut slot = new.0 as usize & last;
        while self.slots[slot].1 != 0 {
            slot = (slot + 1) & last;
        }
        self.slots[slot] = new;
    }

    #[cold]
    fn grow(&mut self) {
        let slots = vec![(0, 0); FIRST_SLOTS.max(self.slots.len() * 2)];
        for slot in std::mem::replace(&mut self.slots, slots) {
            if slot.1 != 0 {
                self.place(slot);
            }
        }
    }

    /// Keeps room for as many entries as there were, since modules come in order of size.
    pub fn clear(&mut self) {
        self.slots
            .truncate(FIRST_SLOTS.max((self.entries * 2).next_power_of_two()));
        self.slots.fill((0, 0));
        self.words.clear();
        self.entries = 0;
    }

    #[inline(always)]
    fn header(&self, entry: Entry) -> u64 {
        self.words[entry.0 as usize].map_or(0, Value::bits) >> 3
    }

    #[inline(always)]
    pub fn judgment(&self, entry: Entry) -> JudgmentId {
        JudgmentId((self.header(entry) >> 32) as u32)
    }

    #[inline(always)]
    pub fn status(&self, entry: Entry) -> u32 {
        self.header(entry) as u32
    }

    #[inline(always)]
    pub fn set_status(&mut self, entry: Entry, status: u32) {
        self.words[entry.0 as usize] = header(self.judgment(entry), status);
    }

    #[inline(always)]
    pub fn answer(&self, entry: Entry) -> Option<Value> {
        self.words[entry.0 as usize + 1]
    }

    #[inline(always)]
    pub fn set_answer(&mut self, entry: Entry, answer: Option<Value>) {
        self.words[entry.0 as usize + 1] = answer;
    }

    pub fn inputs(&self, entry: Entry, arity: usize) -> impl Iterator<Item = Value> {
        self.words[entry.0 as usize + 2..][..arity]
            .iter()
            .flatten()
            .copied()
    }
}

#[inline(always)]
fn header(judgment: JudgmentId, status: u32) -> Option<Value> {
    Some(Value::int(i64::from(judgment.0) << 32 | i64::from(status)))
}

/// Aligned so that two locks never share a cache line.
#[derive(Default)]
#[repr(align(64))]
struct Shard(Mutex<Answers>);

/// The final answers of `#[table(shared)]` judgments. The first to be published stands.
pub struct SharedAnswers(Box<[Shard; SHARDS]>);

impl Default for SharedAnswers {
    fn default() -> Self {
        Self(Box::new(std::array::from_fn(|_| Shard::default())))
    }
}

impl SharedAnswers {
    pub(super) fn find(&self, question: &Question) -> Option<Option<Value>> {
        let shard = self.0[question.shard()].0.lock();
        shard.find(question).map(|entry| shard.answer(entry))
    }

    /// Gives the answer that stands.
    pub(super) fn publish(&self, question: &Question, answer: Option<Value>) -> Option<Value> {
        let mut shard = self.0[question.shard()].0.lock();
        let entry = shard
            .find(question)
            .unwrap_or_else(|| shard.insert(question, 0, answer));
        shard.answer(entry)
    }

    /// Publishes the answers of a cycle at one stroke, or none if any of them is there already.
    pub(super) fn publish_together(&self, answers: &[(Question, Option<Value>)]) {
        // Locked in ascending order, so that two publishers cannot wait for each other.
        let mut shards: [_; SHARDS] = std::array::from_fn(|shard| {
            let needed = answers
                .iter()
                .any(|(question, _)| question.shard() == shard);
            needed.then(|| self.0[shard].0.lock())
        });
        let is_new = |question: &Question| {
            shards[question.shard()]
                .iter()
                .all(|shard| shard.find(question).is_none())
        };
        if answers.iter().all(|(question, _)| is_new(question)) {
            for (question, answer) in answers {
                if let Some(shard) = &mut shards[question.shard()] {
                    shard.insert(question, 0, *answer);
                }
            }
        }
    }
}
