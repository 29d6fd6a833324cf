//! Reads the text of a rule file into a tree that borrows from it.

pub mod ast;
mod items;
mod lexer;
mod parser;
mod premises;
mod terms;

use super::error::{self, RuleError};
use super::plan;

/// Parses the file with index `file`. An item with a mistake is reported and left out.
pub fn parse<'a>(file: u32, text: &'a str, errors: &mut Vec<RuleError>) -> ast::File<'a> {
    if u32::try_from(text.len()).is_err() {
        let span = plan::Span {
            file,
            start: 0,
            end: 0,
        };
        errors.push(RuleError::new(
            span,
            "a rule file must be smaller than 4 GB",
        ));
        return ast::File::default();
    }
    parser::Parser::new(file, text, errors).file()
}
