//! Interns the names of a tree.

use unicode_normalization::UnicodeNormalization;

use crate::symbol::Symbol;

#[inline]
pub fn intern(text: &str) -> Symbol {
    Symbol::new(text)
}

/// Python takes names that are equal under NFKC for the same.
pub fn intern_name(name: &str) -> Symbol {
    if name.is_ascii() {
        intern(name)
    } else {
        intern(&name.nfkc().collect::<String>())
    }
}
