//! The rule language: parse, check, plan, generate and interpret. It knows no Python.

pub mod front;
pub mod plan;

pub use front::{Permissive, RuleError, SourceFile, Vocabulary, compile};
