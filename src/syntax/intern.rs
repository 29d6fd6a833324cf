//! Interns the strings of a tree, through a small cache that spares most of them the interner's lock.

use std::cell::RefCell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use unicode_normalization::UnicodeNormalization;

use crate::symbol::Symbol;

const CACHE_SIZE: usize = 1 << 13;
/// Longer strings seldom come twice.
const LONGEST_CACHED: usize = 48;

thread_local! {
    static CACHE: RefCell<Vec<(&'static str, Symbol)>> = RefCell::new(vec![("", Symbol::new("")); CACHE_SIZE]);
}

pub fn intern(text: &str) -> Symbol {
    if text.len() > LONGEST_CACHED {
        return Symbol::new(text);
    }
    CACHE.with_borrow_mut(|cache| {
        let entry = &mut cache[FxBuildHasher.hash_one(text) as usize % CACHE_SIZE];
        if entry.0 != text {
            let symbol = Symbol::new(text);
            *entry = (symbol.as_str(), symbol);
        }
        entry.1
    })
}

/// Python takes names that are equal under NFKC for the same.
pub fn intern_name(name: &str) -> Symbol {
    if name.is_ascii() {
        intern(name)
    } else {
        intern(&name.nfkc().collect::<String>())
    }
}
