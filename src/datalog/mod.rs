//! The rule language: parse, check, plan, generate and interpret. It knows no Python.

pub mod backend;
pub mod front;
pub mod interpret;
pub mod plan;
pub mod runtime;

pub use front::{Permissive, RuleError, SourceFile, Vocabulary, compile};

/// A rule file that owns its text.
#[derive(Clone, Debug)]
pub struct RuleFile {
    pub path: String,
    pub text: String,
}
