//! The order of `sort`, which is the same in every run.

use std::cmp::Ordering;

use super::value::{Value, View};

/// Knows where nodes stand.
pub trait Order {
    /// Orders the modules of two nodes.
    fn compare_modules(&self, left: Value, right: Value) -> Ordering;

    /// Orders the nodes of one module.
    fn rank(&self, node: Value) -> u64;

    #[inline]
    fn compare(&self, left: Value, right: Value) -> Ordering {
        match (left.as_int(), right.as_int()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ if left == right => Ordering::Equal,
            _ => self.compare_distinct(left, right),
        }
    }

    fn compare_distinct(&self, left: Value, right: Value) -> Ordering {
        match (left.view(), right.view()) {
            (View::Str(left), View::Str(right)) => left.as_str().cmp(right.as_str()),
            (View::Bool(left), View::Bool(right)) => left.cmp(&right),
            (View::Node, View::Node) if left.module() != right.module() => {
                self.compare_modules(left, right)
            }
            (View::Node, View::Node) => self.rank(left).cmp(&self.rank(right)),
            (View::Compound(left_tag, left), View::Compound(right_tag, right)) => {
                left_tag.cmp(&right_tag).then_with(|| {
                    match left.zip(right).find(|(left, right)| left != right) {
                        Some((left, right)) => self.compare(left, right),
                        None => left.length().cmp(&right.length()),
                    }
                })
            }
            // Well-typed rules do not compare unlike values.
            _ => Ordering::Equal,
        }
    }

    fn compare_rows(&self, left: &[Value], right: &[Value]) -> Ordering {
        let difference = left.iter().zip(right).find(|(left, right)| left != right);
        difference.map_or(Ordering::Equal, |(left, right)| self.compare(*left, *right))
    }
}
