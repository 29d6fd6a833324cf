//! Finds the variables of a query, from which a relation for its rows can be declared.

use super::check::Checker;
use super::draft::Draft;
use super::plan::Numbering;
use super::types::Types;
use super::{RuleError, SourceFile, Vocabulary, declare, error};

/// The name and the written type of each variable that the premises of the last file's first
/// clause bind, in the order in which they are bound in its text.
pub fn query_variables(
    files: &[SourceFile],
    host: &dyn Vocabulary,
) -> Result<Vec<(String, String)>, Vec<RuleError>> {
    let mut errors = Vec::new();
    let parsed = super::parse(files, &mut errors);
    let (mut types, mut draft) = (Types::default(), Draft::new(&Numbering::default()));
    let symbols = declare::declare(
        &parsed,
        super::builtin_count(files),
        host,
        &mut types,
        &mut draft,
        &mut errors,
    );
    let variables = match parsed.last().and_then(|file| file.clauses.first()) {
        Some(query) if errors.is_empty() => {
            Checker::new(&symbols, &mut types, &mut errors).variables_of(&query.premises)
        }
        _ => Vec::new(),
    };
    match errors.is_empty() {
        true => Ok(variables),
        false => Err(error::in_order(errors)),
    }
}
