//! The front end: turns the text of rules into a checked and planned [`Program`].
//!
//! [`syntax`] parses each file, [`declare`] collects the names of all, [`layers`] has [`check`] lower each
//! definition's clauses into a [`draft`], and [`planner`] orders rules and gives relations their stages.

mod check;
mod declare;
mod draft;
mod error;
mod index;
mod layers;
mod planner;
mod query;
mod syntax;
mod types;
mod visit;

use super::plan::{self, Numbering, Program, Shape};

pub use error::RuleError;
pub use index::{Declared, DeclaredKind, declarations};
pub use query::query_variables;

/// A rule file. `path` names it in the names of the judgments that it overrides.
#[derive(Clone, Copy, Debug)]
pub struct SourceFile<'a> {
    pub path: &'a str,
    pub text: &'a str,
    /// It is a user's, and takes the place of no built-in file. Such files come last, and their
    /// declarations hide the built-in ones of the same name from them.
    pub added: bool,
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
///
/// Mistakes come in the order of their places. Those about stages are sought only if there are no others.
pub fn compile(
    files: &[SourceFile],
    base: &Numbering,
    host: &dyn Vocabulary,
) -> Result<Program, Vec<RuleError>> {
    lower(files, base, host)
        .and_then(planner::plan)
        .map_err(error::in_order)
}

fn lower(
    files: &[SourceFile],
    base: &Numbering,
    host: &dyn Vocabulary,
) -> Result<draft::Draft, Vec<RuleError>> {
    let mut errors = Vec::new();
    let parsed = parse(files, &mut errors);
    let (mut types, mut draft) = (types::Types::default(), draft::Draft::new(base));
    if errors.len() < error::MAX_ERRORS {
        let builtin = builtin_count(files);
        let symbols = declare::declare(&parsed, builtin, host, &mut types, &mut draft, &mut errors);
        if errors.len() < error::MAX_ERRORS {
            let checker = check::Checker::new(&symbols, &mut types, &mut errors);
            layers::Layers {
                sources: files,
                symbols: &symbols,
                checker,
                draft: &mut draft,
            }
            .lay(&parsed);
        }
    }
    if errors.is_empty() {
        Ok(draft)
    } else {
        Err(errors)
    }
}

fn builtin_count(files: &[SourceFile]) -> u32 {
    files.iter().take_while(|file| !file.added).count() as u32
}

fn parse<'a>(files: &[SourceFile<'a>], errors: &mut Vec<RuleError>) -> Vec<syntax::ast::File<'a>> {
    files
        .iter()
        .zip(0..)
        .map(|(file, index)| syntax::parse(index, file.text, errors))
        .collect()
}
