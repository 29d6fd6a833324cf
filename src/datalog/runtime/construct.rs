//! Makes lists, tuples, variants and strings, each in its one canonical form.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::State;
use super::guard::{self, Site};
use super::value::{LIST, MAX_PARTS, Value, View};
use crate::datalog::plan::Tag;

const MAX_STRING_BYTES: usize = 1 << 28;

/// Where the items of a list that is being built start. Lists that are built inside it stack above.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl State {
    /// A variant of one field.
    #[inline]
    pub fn wrap(&mut self, tag: Tag, field: Value) -> Value {
        Value::small(tag, field).unwrap_or_else(|| self.term(tag, &[field]))
    }

    /// A variant or a tuple of two fields or more.
    #[inline(never)]
    pub fn record<const N: usize>(&mut self, tag: Tag, fields: &[Value; N]) -> Value {
        self.terms.intern(tag, fields)
    }

    /// A variant or a tuple of any number of fields.
    pub fn variant(&mut self, tag: Tag, fields: &[Value]) -> Value {
        match *fields {
            [] => Value::atom(tag),
            [field] => self.wrap(tag, field),
            _ => self.term(tag, fields),
        }
    }

    #[inline(never)]
    fn term(&mut self, tag: Tag, parts: &[Value]) -> Value {
        self.guard.charge(2 * parts.len());
        self.terms.intern(tag, parts)
    }

    #[inline]
    pub fn list(&mut self, items: &[Value]) -> Value {
        as_range(items).unwrap_or_else(|| self.term(LIST, items))
    }

    /// The items of `list` from `from` up to `to`, as far as there are any.
    pub fn slice(&mut self, list: Value, from: usize, to: usize) -> Value {
        let items = list.items();
        if from == 0 && to >= items.length() {
            return list;
        }
        items
            .between(from, to)
            .as_stored()
            .map_or_else(|range| range, |items| self.list(items))
    }

    pub fn collect(&mut self, items: impl IntoIterator<Item = Value>) -> Value {
        let mark = self.mark();
        self.scratch.extend(items.into_iter().take(MAX_PARTS + 1));
        self.finish(mark)
    }

    /// Stops the rule before it makes a string that is far too long.
    pub fn expect_string(&self, bytes: usize) {
        if bytes > MAX_STRING_BYTES {
            guard::too_large();
        }
    }

    pub fn string(&mut self, text: &str) -> Value {
        self.expect_string(text.len());
        self.guard.charge(text.len() / 2);
        Value::string(text)
    }

    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark(self.scratch.len())
    }

    #[inline]
    pub fn push(&mut self, item: Value) {
        self.scratch.push(item);
    }

    pub fn splice(&mut self, list: Value) {
        self.guard.charge(list.items().length());
        self.scratch.extend(list.items());
        if self.scratch.len() > 4 * MAX_PARTS {
            guard::too_large();
        }
    }

    /// Pushes a row that a rule of `site` derived.
    #[inline(never)]
    pub fn push_row<const N: usize>(&mut self, site: Site, row: &[Value; N]) {
        self.guard.derive(site);
        self.scratch.extend_from_slice(row);
    }

    /// Takes the rows that were pushed since `mark`.
    #[inline(never)]
    pub fn take_rows<const N: usize>(&mut self, mark: Mark) -> SmallVec<[[Value; N]; 2]> {
        let rows = SmallVec::from_slice(self.scratch[mark.0..].as_chunks().0);
        self.release(mark);
        rows
    }

    /// Forgets what was pushed since `mark`.
    #[inline(always)]
    pub fn release(&mut self, mark: Mark) {
        self.scratch.truncate(mark.0);
    }

    /// The list of what was pushed since `mark`.
    #[inline(never)]
    pub fn finish(&mut self, mark: Mark) -> Value {
        let items = &self.scratch[mark.0..];
        let list = as_range(items).unwrap_or_else(|| {
            self.guard.charge(2 * items.len());
            self.terms.intern(LIST, items)
        });
        self.release(mark);
        list
    }

    /// The same without repeats.
    #[inline]
    pub fn finish_distinct(&mut self, mark: Mark) -> Value {
        match self.scratch.len() - mark.0 {
            0 => Value::EMPTY,
            1 => self.finish(mark),
            _ => self.finish_several_distinct(mark),
        }
    }

    #[inline(never)]
    fn finish_several_distinct(&mut self, mark: Mark) -> Value {
        let items = &mut self.scratch[mark.0..];
        let mut seen = FxHashSet::default();
        let mut kept = 0;
        for index in 0..items.len() {
            let item = items[index];
            let new = if items.len() <= 32 {
                !items[..kept].contains(&item)
            } else {
                seen.insert(item)
            };
            if new {
                items[kept] = item;
                kept += 1;
            }
        }
        self.scratch.truncate(mark.0 + kept);
        self.finish(mark)
    }

    /// The outermost values built by `tag` in `value`, in order and without repeats.
    pub fn occurrences(&mut self, value: Value, tag: Tag) -> Value {
        let mark = self.mark();
        search(value, tag, &mut FxHashSet::default(), &mut |found| {
            self.scratch.push(found);
            false
        });
        self.finish_distinct(mark)
    }
}

impl Value {
    /// Whether `tag` occurs anywhere in this value.
    #[inline]
    pub fn has(self, tag: Tag) -> bool {
        self.tracks(tag)
            .unwrap_or_else(|| self.holds_untracked(tag))
    }

    #[inline(never)]
    fn holds_untracked(self, tag: Tag) -> bool {
        search(self, tag, &mut FxHashSet::default(), &mut |_| true)
    }
}

/// Shows `found` the outermost values built by `tag`, until it says to stop.
fn search(
    value: Value,
    tag: Tag,
    seen: &mut FxHashSet<Value>,
    found: &mut impl FnMut(Value) -> bool,
) -> bool {
    let View::Compound(own, mut parts) = value.view() else {
        return false;
    };
    if own == tag {
        return found(value);
    }
    // Terms share their parts, so a deep one may have exponentially many paths.
    if value.tracks(tag) == Some(false) || (value.depth() > 8 && !seen.insert(value)) {
        return false;
    }
    parts.any(|part| search(part, tag, seen, found))
}

/// The list of `items`, if it fits in a word.
#[inline]
fn as_range(items: &[Value]) -> Option<Value> {
    if items.len() > MAX_PARTS {
        guard::too_large();
    }
    let first = match *items {
        [] => return Some(Value::EMPTY),
        [only] => return Value::single(only),
        [first, ..] => first,
    };
    let consecutive = first.is_node()
        && items
            .iter()
            .enumerate()
            .all(|(index, &item)| item == first.advanced(index));
    if consecutive {
        Value::range(first, items.len())
    } else {
        None
    }
}
