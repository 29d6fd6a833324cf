//! Has tree-sitter parse one condensed line, unless this thread has seen the same line before.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use tree_sitter::{ParseOptions, ParseState};

use super::walk::{self, LANGUAGE, Part};
use crate::syntax::fault::Refusal;
use crate::syntax::input::Head;
use crate::syntax::shape::mapping::{self, Production};

/// Longer lines seldom come twice.
const LONGEST_REMEMBERED: usize = 120;
/// At this many lines, which take some ten megabytes, the memory starts afresh.
const MOST_REMEMBERED: usize = 57_000;

/// A `Part` of a short line.
type SmallPart = (Production, [u8; 4]);
type SmallLine = (Head, Box<[SmallPart]>);

pub struct Parser {
    engine: tree_sitter::Parser,
    remembered: FxHashMap<Box<[u8]>, SmallLine>,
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
        let mut engine = tree_sitter::Parser::new();
        engine
            .set_language(&LANGUAGE)
            .map_err(|error| Refusal(error.to_string()))?;
        Ok(Self {
            engine,
            remembered: FxHashMap::default(),
            parts: Vec::new(),
        })
    }

    /// The nodes of the statements, the header or the decorator that `line` is, or none if it is not Python.
    pub fn line(&mut self, head: Head, line: &[u8]) -> Result<Option<&[Part]>, Refusal> {
        // A stray star leaves no text, so `* if a:` reads as a header does, but has another head.
        if let Some((_, parts)) = self
            .remembered
            .get(line)
            .filter(|(known, _)| *known == head)
        {
            self.parts.clear();
            self.parts.extend(
                parts
                    .iter()
                    .map(|&(production, [field, size, first, last])| Part {
                        production,
                        field,
                        size: size.into(),
                        first_byte: first.into(),
                        last_byte: last.into(),
                    }),
            );
            return Ok(Some(&self.parts));
        }
        let (text, offset) = as_module(head, line);
        let Some(tree) = self.parse_strictly(&text) else {
            return Ok(None);
        };
        walk::copy(&tree, &text, &mut self.parts)?;
        if !self.keep_own_parts(head, offset as u32) {
            return Ok(None);
        }
        if line.len() <= LONGEST_REMEMBERED && self.parts.len() <= usize::from(u8::MAX) {
            if self.remembered.len() >= MOST_REMEMBERED {
                self.remembered.clear();
            }
            let small = |part: &Part| {
                (
                    part.production,
                    [
                        part.field,
                        part.size as u8,
                        part.first_byte as u8,
                        part.last_byte as u8,
                    ],
                )
            };
            self.remembered
                .insert(line.into(), (head, self.parts.iter().map(small).collect()));
        }
        Ok(Some(&self.parts))
    }

    /// Drops the nodes of what `as_module` added, and tells whether the rest is what `head` promises.
    fn keep_own_parts(&mut self, head: Head, offset: u32) -> bool {
        let is_own = |part: &Part| {
            part.first_byte >= offset && mapping::starts_line(part.production.table().name)
        };
        let Some(first) = self.parts.iter().position(is_own) else {
            return false;
        };
        if head != Head::Simple {
            self.parts.truncate(first + self.parts[first].size as usize);
        }
        self.parts.drain(..first);
        for part in &mut self.parts {
            (part.first_byte, part.last_byte) = (
                part.first_byte - offset,
                part.last_byte.saturating_sub(offset),
            );
        }
        head.is_compound()
            == self
                .parts
                .iter()
                .any(|part| part.production == mapping::BLOCK)
    }

    /// tree-sitter's own tree, with whatever it recovers from errors.
    pub fn parse_verbatim(&mut self, text: &[u8]) -> Option<tree_sitter::Tree> {
        self.engine.parse(text, None)
    }

    /// Gives up at the first error, since recovering from it can take long.
    fn parse_strictly(&mut self, text: &[u8]) -> Option<tree_sitter::Tree> {
        let mut progress = |state: &ParseState| {
            if state.has_error() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let options = ParseOptions::new().progress_callback(&mut progress);
        let tree = self.engine.parse_with_options(
            &mut |offset, _| text.get(offset..).unwrap_or_default(),
            None,
            Some(options),
        );
        if tree.is_none() {
            self.engine.reset();
        }
        tree.filter(|tree| !tree.root_node().has_error())
    }

    /// The offset up to which `line` could still have been Python. The tree does not show it, but the log does.
    pub fn first_rejected(&mut self, head: Head, line: &[u8]) -> usize {
        let (text, offset) = as_module(head, line);
        let reached = Arc::new(Mutex::new((0, 0)));
        let (farthest, mut recovering) = (Arc::clone(&reached), false);
        self.engine.set_logger(Some(Box::new(move |_, message| {
            recovering |= message.starts_with("resume");
            if !recovering && let Some(point) = logged_point(message) {
                let mut farthest = farthest.lock();
                *farthest = point.max(*farthest);
            }
        })));
        self.parse_strictly(&text);
        self.engine.set_logger(None);
        let (row, column) = *reached.lock();
        let above: usize = text
            .split_inclusive(|byte| *byte == b'\n')
            .take(row)
            .map(<[u8]>::len)
            .sum();
        line.len().min((above + column).saturating_sub(offset))
    }
}

/// The line with the least around it that makes a module, and its offset in that. The grammar lets a block be empty.
fn as_module(head: Head, line: &[u8]) -> (Vec<u8>, usize) {
    let (before, after): (&[u8], &[u8]) = match head {
        Head::Elif | Head::Else => (b"if x:x\n", b"\n"),
        Head::Except | Head::Finally => (b"try:x\n", b"\n"),
        Head::Case => (b"match x:\n ", b"\n"),
        Head::Decorator => (b"", b"\nclass x:\n"),
        _ => (b"", b"\n"),
    };
    ([before, line, after].concat(), before.len())
}

fn logged_point(message: &str) -> Option<(usize, usize)> {
    let (row, column) = message
        .strip_prefix("process")?
        .split_once("row:")?
        .1
        .split_once(", col:")?;
    Some((row.parse().ok()?, column.parse().ok()?))
}
