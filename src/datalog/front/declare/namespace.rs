//! Names in two layers, so that a name which a release adds cannot break a user's rules.

use rustc_hash::FxHashMap;

use super::ast::Name;
use super::plan::{SHADOWING, Span};

/// What names stand for. Built-in files and users' files each see their own declarations first.
pub struct Namespace<T> {
    /// The index of the first file that is a user's.
    first_added: u32,
    builtin: FxHashMap<String, T>,
    added: FxHashMap<String, T>,
}

impl<T: Copy> Namespace<T> {
    pub fn new(first_added: u32) -> Self {
        Self {
            first_added,
            builtin: FxHashMap::default(),
            added: FxHashMap::default(),
        }
    }

    fn is_added(&self, place: Span) -> bool {
        place.file >= self.first_added
    }

    /// What the name means where it is written.
    pub fn get(&self, name: Name) -> Option<T> {
        let other = match self.is_added(name.span) {
            true => &self.builtin,
            // A file that replaces a built-in one may use its neighbours' names.
            false => &self.added,
        };
        self.in_layer(name)
            .or_else(|| other.get(name.text).copied())
    }

    /// The declaration that one of this name, where it is written, would clash with.
    pub fn in_layer(&self, name: Name) -> Option<T> {
        let own = match self.is_added(name.span) {
            true => &self.added,
            false => &self.builtin,
        };
        own.get(name.text).copied()
    }

    /// What the name means, if it is not a user's declaration seen from a built-in file.
    pub fn at_or_below(&self, name: Name) -> Option<T> {
        self.in_layer(name)
            .or_else(|| self.builtin.get(name.text).copied())
    }

    pub fn insert(&mut self, name: Name, meaning: T) {
        let own = match self.is_added(name.span) {
            true => &mut self.added,
            false => &mut self.builtin,
        };
        own.insert(name.text.to_owned(), meaning);
    }

    /// The name that a declaration has in the plan, which no other has.
    pub fn unique(&self, name: Name) -> String {
        match self.is_added(name.span) && self.builtin.contains_key(name.text) {
            true => format!("{}{SHADOWING}", name.text),
            false => name.text.to_owned(),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        let names = self.builtin.keys().chain(self.added.keys());
        names.map(String::as_str)
    }
}
