//! The calls to tree-sitter's parser.

use std::ops::ControlFlow;
use std::sync::Arc;

use parking_lot::Mutex;
use tree_sitter::{ParseOptions, ParseState};

use super::walk::LANGUAGE;
use crate::syntax::fault::Refusal;

pub struct Grammar {
    engine: tree_sitter::Parser,
}

impl Grammar {
    pub fn new() -> Result<Self, Refusal> {
        let mut engine = tree_sitter::Parser::new();
        engine
            .set_language(&LANGUAGE)
            .map_err(|error| Refusal(error.to_string()))?;
        Ok(Self { engine })
    }

    /// tree-sitter's own tree, with whatever it recovers from errors.
    pub fn parse_verbatim(&mut self, text: &[u8]) -> Option<tree_sitter::Tree> {
        self.engine.parse(text, None)
    }

    /// Gives up at the first error, since recovering from it can take long.
    pub fn parse_strictly(&mut self, text: &[u8]) -> Option<tree_sitter::Tree> {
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

    /// The offset up to which `text` could still have been Python. The tree does not show it, but the log does.
    pub fn first_rejected(&mut self, text: &[u8]) -> usize {
        let reached = Arc::new(Mutex::new((0, 0)));
        let (farthest, mut recovering) = (Arc::clone(&reached), false);
        self.engine.set_logger(Some(Box::new(move |_, message| {
            recovering |= message.starts_with("resume");
            if !recovering && let Some(point) = logged_point(message) {
                let mut farthest = farthest.lock();
                *farthest = point.max(*farthest);
            }
        })));
        self.parse_strictly(text);
        self.engine.set_logger(None);
        let (row, column) = *reached.lock();
        let above: usize = text
            .split_inclusive(|byte| *byte == b'\n')
            .take(row)
            .map(<[u8]>::len)
            .sum();
        above + column
    }
}

fn logged_point(message: &str) -> Option<(usize, usize)> {
    let (row, column) = message
        .strip_prefix("process")?
        .split_once("row:")?
        .1
        .split_once(", col:")?;
    Some((row.parse().ok()?, column.parse().ok()?))
}
