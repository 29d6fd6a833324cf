//! Hash-consing: one copy of each term for the whole process, behind a cache for each worker.

use std::collections::BTreeMap;

use bumpalo::Bump;
use hashbrown::HashTable;
use parking_lot::Mutex;

use super::value::{LIST, Value, View, hash_values};
use crate::datalog::plan::Tag;

const SHARDS: usize = 64;
const CACHED: usize = 1 << 13;

/// Aligned so that two locks never share a cache line.
#[repr(align(64))]
struct Shard(Mutex<HashTable<Value>>);

static TERMS: [Shard; SHARDS] = [const { Shard(Mutex::new(HashTable::new())) }; SHARDS];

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
    let rehash = |term: &Value| match term.view() {
        View::Compound(tag, parts) => hash_values(tag.0, parts),
        _ => 0,
    };
    let mut shard = TERMS[(hash >> 40) as usize % SHARDS].0.lock();
    let entry = shard.entry(hash, |&term| is_term(term, tag, parts), rehash);
    *entry
        .or_insert_with(|| MEMORY.with(|memory| Value::allocate(memory, tag, parts)))
        .get()
}
