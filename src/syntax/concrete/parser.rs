//! Each thread's parser of condensed lines.

use std::borrow::Cow;
use std::cell::RefCell;

use super::fold::Folder;
use super::form::{Forms, Setting};
use super::walk::Part;
use crate::syntax::fault::Refusal;
use crate::syntax::input::Head;

pub struct Parser {
    forms: Forms,
    folder: Folder,
    parts: Vec<Part>,
}

thread_local! {
    static PARSER: RefCell<Option<Parser>> = const { RefCell::new(None) };
}

impl Parser {
    /// Lends this thread's parser.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> Result<T, Refusal>) -> Result<T, Refusal> {
        let mut parser = PARSER.take().map_or_else(Self::new, Ok)?;
        let outcome = work(&mut parser);
        PARSER.set(Some(parser));
        outcome
    }

    fn new() -> Result<Self, Refusal> {
        Ok(Self {
            forms: Forms::new()?,
            folder: Folder::default(),
            parts: Vec::new(),
        })
    }

    /// The nodes of the statements, the header or the decorator that `line` is, or none if it is not Python.
    pub fn line(&mut self, head: Head, line: &[u8]) -> Result<Option<&[Part]>, Refusal> {
        let Self {
            forms,
            folder,
            parts,
        } = self;
        let may_fold =
            head != Head::Case && line.iter().any(|byte| matches!(byte, b'(' | b'[' | b'{'));
        if may_fold && folder.line(head, line, forms, parts).is_some() {
            return Ok(Some(parts));
        }
        Ok(forms
            .get(Setting::Whole(head), line, &[])?
            .map(|form| match form {
                Cow::Borrowed(remembered) => remembered,
                Cow::Owned(parsed) => {
                    *parts = parsed;
                    parts.as_slice()
                }
            }))
    }

    /// tree-sitter's own tree, with whatever it recovers from errors.
    pub fn parse_verbatim(&mut self, text: &[u8]) -> Option<tree_sitter::Tree> {
        self.forms.grammar.parse_verbatim(text)
    }

    /// The offset up to which `line` could still have been Python.
    pub fn first_rejected(&mut self, head: Head, line: &[u8]) -> usize {
        let (module, offset) = Setting::Whole(head).as_module(line);
        let reached = self.forms.grammar.first_rejected(&module);
        line.len().min(reached.saturating_sub(offset))
    }
}
