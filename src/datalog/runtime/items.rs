//! The items of a list, however it is held.

use super::value::Value;

/// Either values in memory or a count of consecutive nodes. It iterates over them.
#[derive(Clone, Copy)]
pub struct Items {
    stored: &'static [Value],
    /// Any value if `count` is 1, and otherwise a node.
    first: Value,
    count: usize,
}

impl Items {
    #[inline(always)]
    pub(super) fn stored(stored: &'static [Value]) -> Self {
        Self {
            stored,
            first: Value::EMPTY,
            count: 0,
        }
    }

    #[inline(always)]
    pub(super) fn counted(first: Value, count: usize) -> Self {
        Self {
            stored: &[],
            first,
            count,
        }
    }

    #[inline(always)]
    pub fn length(&self) -> usize {
        self.stored.len() + self.count
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Value> {
        match index {
            _ if index >= self.count => self.stored.get(index).copied(),
            0 => Some(self.first),
            _ => Some(self.first.advanced(index)),
        }
    }

    #[inline]
    pub fn index_of(&self, item: Value) -> Option<usize> {
        if self.count == 0 {
            return self.stored.iter().position(|&known| known == item);
        }
        let index = (item.bits().wrapping_sub(self.first.bits()) >> 3) as usize;
        (self.get(index) == Some(item)).then_some(index)
    }

    /// The items from `from` up to `to`, as far as there are any.
    pub(super) fn between(&self, from: usize, to: usize) -> Self {
        let to = to.min(self.length());
        match self.get(from).filter(|_| from < to) {
            None => Self::stored(&[]),
            Some(first) if self.count > 0 => Self::counted(first, to - from),
            Some(_) => Self::stored(&self.stored[from..to]),
        }
    }

    /// The values in memory, or else the list itself.
    pub(super) fn as_stored(&self) -> Result<&'static [Value], Value> {
        match Value::range(self.first, self.count) {
            Some(list) if self.count > 0 => Err(list),
            _ => Ok(self.stored),
        }
    }
}

impl Iterator for Items {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        if let Some(item) = self.stored.split_off_first() {
            return Some(*item);
        }
        self.count = self.count.checked_sub(1)?;
        let next = self.first.advanced(1);
        Some(std::mem::replace(&mut self.first, next))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.length(), Some(self.length()))
    }
}
