//! Runs the rules that were not compiled into the binary.
//!
//! A plan is first lowered to a tree in which strings, primitives and fields are resolved. Clauses
//! then run by backtracking over that tree, and strata by semi-naive evaluation.

mod evaluate;
mod fixpoint;
mod lower;
mod replay;
mod solve;
mod tree;

pub use fixpoint::StratumCode;
pub use replay::{Attempt, Claim, Replay};
pub use solve::ClauseCode;

use super::plan::{RelationId, SettingId};
use super::runtime::{Machine, Rows, Value};

/// Gives numbers to the names that a plan leaves to its host.
pub trait Names {
    fn primitive(&self, name: &str) -> Option<usize>;

    fn kind(&self, name: &str) -> Option<u8>;

    fn field(&self, kind: u8, name: &str) -> Option<u8>;
}

/// A worker whose trees and tables live for `'a`.
pub trait Host<'a>: Machine {
    fn primitive(&mut self, primitive: usize, inputs: &[Value]) -> Option<Value>;

    fn setting(&self, setting: SettingId) -> Option<Value>;

    fn kind(&mut self, node: Value) -> u8;

    fn field(&mut self, node: Value, field: u8) -> Option<Value>;

    /// The kind of each node in the module of `node`, by its index.
    fn kinds(&mut self, node: Value) -> &'a [u8];

    /// A finished relation, in the module of the node `module` if it has a table for each.
    fn rows(&mut self, relation: RelationId, module: Value) -> Rows<'a>;

    /// The same as a whole-program rule sees it, which differs for a `#[round]` relation.
    fn present_rows(&mut self, relation: RelationId, module: Value) -> Rows<'a>;
}
