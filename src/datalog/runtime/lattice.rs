//! A value as the last column of an Ascent lattice.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Order, Value};

/// Joins to the greater of two values in the order of `sort`, or with `LEAST` to the lesser.
#[derive(Clone, Copy)]
pub struct Best<'a, const LEAST: bool>(pub Value, pub &'a dyn Order);

impl<const LEAST: bool> PartialEq for Best<'_, LEAST> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<const LEAST: bool> Eq for Best<'_, LEAST> {}

impl<const LEAST: bool> Hash for Best<'_, LEAST> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash(hasher);
    }
}

impl<const LEAST: bool> PartialOrd for Best<'_, LEAST> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let order = self.1.compare(self.0, other.0);
        Some(if LEAST { order.reverse() } else { order })
    }
}

impl<const LEAST: bool> ascent::Lattice for Best<'_, LEAST> {
    fn meet_mut(&mut self, other: Self) -> bool {
        let changes = other < *self;
        if changes {
            *self = other;
        }
        changes
    }

    fn join_mut(&mut self, other: Self) -> bool {
        let changes = other > *self;
        if changes {
            *self = other;
        }
        changes
    }
}
