//! Hash-consing: one copy of each term for the whole process, behind a cache for each worker.

use std::collections::BTreeMap;

use bumpalo::Bump;
use parking_lot::Mutex;

use super::value::{LIST, Value, hash_values};
use crate::datalog::plan::Tag;

const SHARDS: usize = 64;
const CACHED: usize = 1 << 14;

/// Aligned so that two locks never share a cache line.
#[repr(align(64))]
struct Shard(Mutex<Slots>);

/// Open addressing. The time of a search goes to cache misses, and this takes one where a table
/// with separate control bytes takes two. It also grows without a look at any term.
struct Slots {
    slots: Vec<Slot>,
    terms: usize,
}

#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Slot {
    hash: u32,
    term: Option<Value>,
}

static TERMS: [Shard; SHARDS] = [const {
    Shard(Mutex::new(Slots {
        slots: Vec::new(),
        terms: 0,
    }))
}; SHARDS];

thread_local! {
    static MEMORY: &'static Bump = Box::leak(Box::default());
}

/// The terms that one worker met last. The hash spares it a look at a term that cannot match.
pub(super) struct Terms {
    cache: Box<[(u64, Value); CACHED]>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            cache: Box::new([(0, Value::EMPTY); CACHED]),
        }
    }
}

impl Terms {
    #[inline(always)]
    pub fn intern(&mut self, tag: Tag, parts: &[Value]) -> Value {
        let hash = hash_values(tag.0, parts.iter().copied());
        let cached = &mut self.cache[hash as usize % CACHED];
        if cached.0 != hash || !is_term(cached.1, tag, parts) {
            *cached = (hash, intern_shared(hash, tag, parts));
        }
        cached.1
    }
}

impl Value {
    /// The list of `count` consecutive nodes, which is below 2^24.
    #[inline(always)]
    pub fn nodes(first: Self, count: usize) -> Self {
        Self::range(first, count).unwrap_or_else(|| many_nodes(first, count))
    }
}

/// A list this long is read again and again as a field of its node, so it is spelled out only once.
#[cold]
#[inline(never)]
fn many_nodes(first: Value, count: usize) -> Value {
    static KNOWN: Mutex<BTreeMap<(u64, usize), Value>> = Mutex::new(BTreeMap::new());
    *KNOWN
        .lock()
        .entry((first.bits(), count))
        .or_insert_with(|| {
            let nodes: Vec<_> = (0..count).map(|index| first.advanced(index)).collect();
            intern_shared(hash_values(LIST.0, nodes.iter().copied()), LIST, &nodes)
        })
}

#[inline(always)]
fn is_term(term: Value, tag: Tag, parts: &[Value]) -> bool {
    // Terms are short, and a loop beats the call to `memcmp` that `==` on slices may become.
    let same = |known: &[Value]| known.iter().zip(parts).all(|(left, right)| left == right);
    term.parts_of(tag, parts.len()).is_some_and(same)
}

#[inline(never)]
fn intern_shared(hash: u64, tag: Tag, parts: &[Value]) -> Value {
    let mut shard = TERMS[(hash >> 40) as usize % SHARDS].0.lock();
    if shard.terms * 4 >= shard.slots.len() * 3 {
        shard.grow();
    }
    let hash = hash as u32;
    let slot = shard.probe(hash, |term| is_term(term, tag, parts));
    if let Some(term) = slot.term {
        return term;
    }
    let term = MEMORY.with(|memory| Value::allocate(memory, tag, parts));
    *slot = Slot {
        hash,
        term: Some(term),
    };
    shard.terms += 1;
    term
}

impl Slots {
    /// The slot of the term that `matches`, or else the empty one where it belongs.
    #[inline(always)]
    fn probe(&mut self, hash: u32, matches: impl Fn(Value) -> bool) -> &mut Slot {
        let last = self.slots.len() - 1;
        let mut index = hash as usize & last;
        while let Slot {
            hash: known,
            term: Some(term),
        } = self.slots[index]
            && !(known == hash && matches(term))
        {
            index = (index + 1) & last;
        }
        &mut self.slots[index]
    }

    #[cold]
    fn grow(&mut self) {
        let slots = vec![Slot::default(); (self.slots.len() * 2).max(64)];
        for slot in std::mem::replace(&mut self.slots, slots) {
            if let Slot {
                hash,
                term: Some(_),
            } = slot
            {
                *self.probe(hash, |_| false) = slot;
            }
        }
    }
}
