//! Interned strings, shared by syntax trees and rule values.
//!
//! A symbol's number depends on which thread met the text first, so nothing that a user sees may
//! be ordered by it. The exception is [`SEEDS`], which generated code refers to by number.

use std::cell::Cell;
use std::fmt;
use std::hash::BuildHasher;
use std::sync::LazyLock;

use bumpalo::Bump;
use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

/// The strings of the shipped rules, without repeats. Each is the symbol of its index.
const SEEDS: &[&str] = include!(concat!(env!("OUT_DIR"), "/seeds.rs"));
const SHARDS: usize = 64;
const RECENT_SLOTS: usize = 1 << 12;

/// A string that compares and hashes in constant time, and lives as long as the process.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

struct Interner {
    texts: boxcar::Vec<&'static str>,
    shards: [Mutex<HashTable<(&'static str, Symbol)>>; SHARDS],
}

static INTERNER: LazyLock<Interner> = LazyLock::new(|| {
    let interner = Interner {
        texts: boxcar::Vec::new(),
        shards: std::array::from_fn(|_| Mutex::default()),
    };
    for seed in SEEDS {
        interner.intern(FxBuildHasher.hash_one(seed), seed, || seed);
    }
    interner
});

thread_local! {
    static STORAGE: &'static Bump = Box::leak(Box::default());
    /// Spares a thread the lock for names such as `self`, which every thread keeps meeting.
    static RECENT: [Cell<Option<(&'static str, Symbol)>>; RECENT_SLOTS] = const { [const { Cell::new(None) }; RECENT_SLOTS] };
}

impl Interner {
    fn intern(
        &self,
        hash: u64,
        text: &str,
        store: impl FnOnce() -> &'static str,
    ) -> (&'static str, Symbol) {
        let mut shard = self.shards[(hash >> 32) as usize % SHARDS].lock();
        if let Some(found) = shard.find(hash, |(known, _)| *known == text) {
            return *found;
        }
        let text = store();
        let symbol = Symbol(self.texts.push(text) as u32);
        shard.insert_unique(hash, (text, symbol), |(known, _)| {
            FxBuildHasher.hash_one(known)
        });
        (text, symbol)
    }
}

impl Symbol {
    pub fn new(text: &str) -> Self {
        let hash = FxBuildHasher.hash_one(text);
        RECENT.with(|recent| {
            let slot = &recent[hash as usize % RECENT_SLOTS];
            let found = slot
                .get()
                .filter(|(known, _)| *known == text)
                .unwrap_or_else(|| {
                    let store = || STORAGE.with(|storage| &*storage.alloc_str(text));
                    let found = INTERNER.intern(hash, text, store);
                    slot.set(Some(found));
                    found
                });
            found.1
        })
    }

    #[inline]
    pub fn as_str(self) -> &'static str {
        INTERNER.texts.get(self.0 as usize).copied().unwrap_or("")
    }

    pub const fn index(self) -> u32 {
        self.0
    }

    pub const fn from_index(index: u32) -> Self {
        Self(index)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}
