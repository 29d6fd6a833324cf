//! Mends and shortens the text before tree-sitter reads it.
//!
//! The grammar is loose about layout and wrong about a few valid forms, and its cost grows with each
//! character. So the source is cut into tokens (`lexer`) and logical lines (`lines`), its indentation
//! is checked (`blocks`), and it is written again as a short text that the grammar reads rightly
//! (`condense`). A line that is not Python gets one error and a stand-in (`recover`).

mod blocks;
mod condense;
mod lexer;
mod lines;
mod literals;
mod recover;
mod token;

use std::ops::Range;

pub use condense::Condensed;
pub use lines::Head;
pub use token::{Token, TokenKind};

use super::Span;
use super::concrete::{Concrete, Parser};
use super::fault::{Faults, Refusal};

/// What tree-sitter made of some text.
pub struct Parsed {
    pub concrete: Concrete,
    /// The tokens that the concrete nodes refer to.
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
}

/// Parses a whole file.
pub fn parse_module(
    source: &str,
    parser: &mut Parser,
    faults: &mut Faults,
) -> Result<Parsed, Refusal> {
    let mut lexed = lexer::lex_module(source, faults)?;
    lines::classify(source, &mut lexed);

    let sound = lexed.lines.iter().all(|line| line.fault.is_none());
    if sound && blocks::nest(&mut lexed, None)? {
        let condensed = Condensed::of(source, &lexed, faults);
        if let Some(concrete) = Concrete::parse(&condensed, parser)? {
            return Ok(Parsed {
                concrete,
                tokens: condensed.tokens,
                comments: lexed.comments,
            });
        }
    }

    recover::replace_broken_lines(source, &mut lexed, parser, faults);
    blocks::nest(&mut lexed, Some(faults))?;
    let condensed = Condensed::of(source, &lexed, faults);
    let concrete = Concrete::parse(&condensed, parser)?.ok_or_else(|| {
        let line = faults.found.first().map_or(0, |fault| {
            source[..fault.span.start as usize].matches('\n').count()
        });
        Refusal(format!(
            "the file has invalid syntax from line {} on, and none of it can be checked",
            line + 1
        ))
    })?;
    Ok(Parsed {
        concrete,
        tokens: condensed.tokens,
        comments: lexed.comments,
    })
}

/// Parses a part of the source as one line, whatever line ends it holds.
pub fn parse_fragment(source: &str, range: Range<usize>, parser: &mut Parser) -> Option<Parsed> {
    let mut faults = Faults::new(None);
    let lexed = lexer::lex_fragment(source, range, &mut faults)?;
    let condensed = Condensed::of(source, &lexed, &mut faults);
    let concrete = Concrete::parse(&condensed, parser).ok()??;
    Some(Parsed {
        concrete,
        tokens: condensed.tokens,
        comments: Vec::new(),
    })
}
