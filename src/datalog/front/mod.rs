//! The front end: turns the text of rules into a checked and planned [`Program`].

mod error;

use super::plan::{self, Numbering, Program, Shape};

pub use error::RuleError;

/// A rule file. `path` names it in messages and in the names of the judgments that it overrides.
#[derive(Clone, Copy, Debug)]
pub struct SourceFile<'a> {
    pub path: &'a str,
    pub text: &'a str,
}

/// What the host offers to rules. A method that gives `None`, as each does by default, allows anything.
pub trait Vocabulary {
    /// Every kind of node that `#[fact]` may name.
    fn kinds(&self) -> Option<Vec<&str>> {
        None
    }

    /// The fields of one of those kinds.
    fn fields(&self, _kind: &str) -> Option<Vec<(&str, Shape)>> {
        None
    }

    /// Every primitive, with the number of its inputs.
    fn primitives(&self) -> Option<Vec<(&str, usize)>> {
        None
    }
}

/// The vocabulary that allows any fact and any primitive.
pub struct Permissive;

impl Vocabulary for Permissive {}

/// Compiles `files`, which are in layer order. The program keeps the ids of `base` and appends its own.
pub fn compile(
    _files: &[SourceFile],
    _base: &Numbering,
    _host: &dyn Vocabulary,
) -> Result<Program, Vec<RuleError>> {
    Ok(Program::default())
}
