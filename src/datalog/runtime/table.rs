//! Finished relations: sorted rows in one block, with an index for each way that they are sought.

use std::ops::{Deref, Range};
use std::rc::Rc;
use std::sync::OnceLock;

use super::Order;
use super::value::{Value, hash_values};

/// Up to so many values, a search by the first columns needs no index.
const SEARCHED_VALUES: usize = 16;

/// Distinct rows in the order of `sort`. A relation with no columns has one, which holds `true`.
pub struct Table {
    width: usize,
    values: Box<[Value]>,
    /// The rows grouped by their first column, and by their first two.
    by_prefix: [OnceLock<Groups>; 2],
    indexes: OnceLock<Box<Index>>,
}

/// The rows grouped by the columns in `mask`, and the next index.
struct Index {
    mask: u64,
    /// A copy of the rows, unless the table's own order already keeps each group together.
    regrouped: Option<Box<[Value]>>,
    groups: Groups,
    next: OnceLock<Box<Index>>,
}

/// An open-addressed table of the ranges of values whose rows have one key.
struct Groups(Box<[Range<u32>]>);

/// A table that outlives the module being checked, or one that does not.
pub enum Rows<'a> {
    Kept(&'a Table),
    Passing(Rc<Table>),
}

impl Deref for Rows<'_> {
    type Target = Table;

    #[inline(always)]
    fn deref(&self) -> &Table {
        match self {
            Self::Kept(table) => table,
            Self::Passing(table) => table,
        }
    }
}

impl Table {
    pub fn empty() -> &'static Self {
        static EMPTY: OnceLock<Table> = OnceLock::new();
        EMPTY.get_or_init(|| Self::sorted(1, Vec::new()))
    }

    /// `values` holds rows of `arity` columns, in any order and with any repeats.
    pub fn new(arity: usize, values: &[Value], order: &impl Order) -> Self {
        let width = arity.max(1);
        let rows = values.chunks_exact(width);
        // Most tables begin with a node of one module, whose place is worth looking up only once.
        let ranked = rows
            .clone()
            .all(|row| row[0].is_node() && row[0].module() == values[0].module());
        let mut rows: Vec<_> = rows
            .map(|row| (if ranked { order.rank(row[0]) } else { 0 }, row))
            .collect();
        rows.sort_by(|left, right| {
            left.0
                .cmp(&right.0)
                .then_with(|| order.compare_rows(left.1, right.1))
        });
        rows.dedup();
        let mut sorted = Vec::with_capacity(rows.len() * width);
        for (_, row) in rows {
            sorted.extend(row.iter().copied());
        }
        Self::sorted(width, sorted)
    }

    fn sorted(width: usize, values: Vec<Value>) -> Self {
        Self {
            width,
            values: values.into(),
            by_prefix: Default::default(),
            indexes: OnceLock::new(),
        }
    }

    /// The same rows, with no indexes yet.
    pub fn copy(&self) -> Self {
        Self::sorted(self.width, self.values.to_vec())
    }

    /// Every row, one after another.
    #[inline]
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Value]> {
        self.values.chunks_exact(self.width)
    }

    /// The rows that begin with `key`, of one value or two. Most searches are of this kind.
    #[inline(never)]
    pub fn starting_with<const N: usize>(&self, key: [Value; N]) -> &[Value] {
        if self.values.len() <= SEARCHED_VALUES {
            return self.search(&key);
        }
        let groups = self.by_prefix[N - 1]
            .get_or_init(|| Groups::new(&self.values, self.width, (1 << N) - 1));
        groups.find(&self.values, hash_values(0, key), |row| {
            row.first_chunk() == Some(&key)
        })
    }

    /// The rows that have `key` in the columns whose bits are set in `mask`, in their order.
    pub fn matching(&self, mask: u64, key: &[Value]) -> &[Value] {
        match *key {
            _ if mask == 0 || self.values.is_empty() => return &self.values,
            [key] if mask == 0b1 => return self.starting_with([key]),
            [first, second] if mask == 0b11 => return self.starting_with([first, second]),
            _ if is_prefix(mask) && self.values.len() <= SEARCHED_VALUES => {
                return self.search(key);
            }
            _ => {}
        }
        let mut link = &self.indexes;
        loop {
            let index = link.get_or_init(|| Box::new(self.index(mask)));
            if index.mask == mask {
                let values = index.regrouped.as_ref().unwrap_or(&self.values);
                let hash = hash_values(0, key.iter().copied());
                return index.groups.find(values, hash, |row| {
                    columns(row, mask).zip(key).all(|(a, b)| a == *b)
                });
            }
            link = &index.next;
        }
    }

    #[inline(always)]
    fn search(&self, prefix: &[Value]) -> &[Value] {
        let matches = |at: usize| {
            self.values[at..]
                .iter()
                .zip(prefix)
                .all(|(left, right)| left == right)
        };
        let mut start = 0;
        while start < self.values.len() && !matches(start) {
            start += self.width;
        }
        let mut end = start;
        while end < self.values.len() && matches(end) {
            end += self.width;
        }
        &self.values[start..end]
    }

    #[cold]
    fn index(&self, mask: u64) -> Index {
        let regrouped: Option<Box<[Value]>> = (!is_prefix(mask)).then(|| {
            let key = |row| columns(row, mask).map(Value::bits);
            let mut rows: Vec<_> = self.rows().collect();
            rows.sort_by(|left, right| key(left).cmp(key(right)));
            rows.concat().into()
        });
        let groups = Groups::new(regrouped.as_ref().unwrap_or(&self.values), self.width, mask);
        Index {
            mask,
            regrouped,
            groups,
            next: OnceLock::new(),
        }
    }
}

impl Groups {
    #[cold]
    fn new(values: &[Value], width: usize, mask: u64) -> Self {
        let key = |at: u32| columns(&values[at as usize..], mask);
        let mut groups: Vec<Range<u32>> = Vec::new();
        for at in (0..values.len() as u32).step_by(width) {
            match groups.last_mut() {
                Some(group) if key(group.start).eq(key(at)) => group.end += width as u32,
                _ => groups.push(at..at + width as u32),
            }
        }
        let mut slots = vec![0..0; (groups.len() * 3 / 2 + 1).next_power_of_two()];
        let last = slots.len() - 1;
        for group in groups {
            let mut slot = hash_values(0, key(group.start)) as usize & last;
            while slots[slot].end != 0 {
                slot = (slot + 1) & last;
            }
            slots[slot] = group;
        }
        Self(slots.into())
    }

    #[inline(always)]
    fn find<'v>(
        &self,
        values: &'v [Value],
        hash: u64,
        matches: impl Fn(&[Value]) -> bool,
    ) -> &'v [Value] {
        let mut slot = hash as usize;
        loop {
            let group = &self.0[slot & (self.0.len() - 1)];
            let rows = &values[group.start as usize..group.end as usize];
            if rows.is_empty() || matches(rows) {
                return rows;
            }
            slot = slot.wrapping_add(1);
        }
    }
}

fn is_prefix(mask: u64) -> bool {
    mask & mask.wrapping_add(1) == 0
}

#[inline(always)]
fn columns(row: &[Value], mut mask: u64) -> impl Iterator<Item = Value> {
    std::iter::from_fn(move || {
        let column = std::num::NonZeroU64::new(mask)?.trailing_zeros();
        mask &= mask - 1;
        Some(row[column as usize])
    })
}
