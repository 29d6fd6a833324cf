//! The shared answers that one worker read last. They outlive its own table, so that each small
//! module need not fetch the same few thousand from the shared one again.

use super::Value;
use super::answers::Question;

const SLOTS: usize = 1 << 13;

/// A slot holds the last question that fell into it.
pub(super) struct Recent(Box<[Slot; SLOTS]>);

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Slot {
    key: Key,
    answer: Option<Value>,
}

/// The judgment, and its inputs.
type Key = (u32, Option<Value>, Option<Value>);

impl Default for Recent {
    fn default() -> Self {
        let empty = Slot {
            key: (u32::MAX, None, None),
            answer: None,
        };
        Self(Box::new([empty; SLOTS]))
    }
}

impl Recent {
    /// The question has at most two inputs.
    #[inline(always)]
    pub fn find(&self, question: &Question) -> Option<Option<Value>> {
        let slot = &self.0[question.hash as usize % SLOTS];
        (slot.key == key(question)).then_some(slot.answer)
    }

    pub fn insert(&mut self, question: &Question, answer: Option<Value>) {
        self.0[question.hash as usize % SLOTS] = Slot {
            key: key(question),
            answer,
        };
    }
}

#[inline(always)]
fn key(question: &Question) -> Key {
    let input = |at| question.inputs.get(at).copied();
    (question.judgment.0, input(0), input(1))
}
