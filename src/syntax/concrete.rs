//! Runs tree-sitter, and copies what the queries need of its tree in one walk of a cursor.

use std::ops::ControlFlow;
use std::sync::{Arc, LazyLock};

use parking_lot::Mutex;
use tree_sitter::{Language, ParseOptions, ParseState};

use super::fault::{MAX_DEPTH, Refusal};
use super::input::{Condensed, TokenKind};
use super::shape::mapping::{self, Production};

/// A node of tree-sitter's tree.
#[derive(Clone, Copy)]
pub struct Node {
    pub production: Production,
    /// Its field in its parent, as the queries number them. 0 is none.
    pub field: u8,
    /// Its own index. Its descendants follow it.
    pub index: u32,
    /// The index past its last descendant.
    pub next: u32,
    pub first_token: u32,
    pub last_token: u32,
}

/// The named nodes, and the tokens that a query asks for, parents first.
pub struct Concrete {
    nodes: Vec<Node>,
}

impl Concrete {
    pub fn root(&self) -> Node {
        self.nodes[0]
    }

    #[inline]
    pub fn children(&self, parent: Node) -> Children<'_> {
        Children {
            nodes: &self.nodes[..parent.next as usize],
            at: parent.index as usize + 1,
        }
    }
}

#[derive(Clone)]
pub struct Children<'a> {
    nodes: &'a [Node],
    at: usize,
}

impl Children<'_> {
    #[inline]
    pub fn peek(&self) -> Option<Node> {
        self.nodes.get(self.at).copied()
    }
}

impl Iterator for Children<'_> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        let node = self.peek()?;
        self.at = node.next as usize;
        Some(node)
    }
}

/// What one of the grammar's symbols is to the queries.
#[derive(Clone, Copy)]
struct SymbolInfo {
    production: Production,
    name: &'static str,
    /// It is a statement, a clause or a decorator.
    starts_line: bool,
}

struct Grammar {
    symbols: Vec<SymbolInfo>,
    fields: Vec<u8>,
}

pub static LANGUAGE: LazyLock<Language> = LazyLock::new(|| tree_sitter_python::LANGUAGE.into());

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| {
    let symbol = |id| {
        let name = LANGUAGE.node_kind_for_id(id).unwrap_or_default();
        let production = if LANGUAGE.node_kind_is_named(id) {
            Production::named(name)
        } else {
            Production::TOKEN
        };
        SymbolInfo {
            production,
            name,
            starts_line: mapping::starts_line(name),
        }
    };
    let field = |id| {
        let name = LANGUAGE.field_name_for_id(id);
        mapping::FIELD_NAMES
            .iter()
            .position(|known| Some(*known) == name)
            .map_or(0, |index| index as u8 + 1)
    };
    Grammar {
        symbols: (0..LANGUAGE.node_kind_count() as u16).map(symbol).collect(),
        fields: (0..=LANGUAGE.field_count() as u16).map(field).collect(),
    }
});

pub struct Parser(tree_sitter::Parser);

impl Parser {
    pub fn new() -> Result<Self, Refusal> {
        let mut parser = tree_sitter::Parser::new();
        parser
            .set_language(&LANGUAGE)
            .map_err(|error| Refusal(error.to_string()))?;
        Ok(Self(parser))
    }

    /// tree-sitter's own tree, with whatever it recovers from errors.
    pub fn parse_verbatim(&mut self, text: &[u8]) -> Option<tree_sitter::Tree> {
        self.0.parse(text, None)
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
        let tree = self.0.parse_with_options(
            &mut |offset, _| text.get(offset..).unwrap_or_default(),
            None,
            Some(options),
        );
        if tree.is_none() {
            self.0.reset();
        }
        tree.filter(|tree| !tree.root_node().has_error())
    }

    pub fn accepts(&mut self, text: &[u8]) -> bool {
        self.parse_strictly(text).is_some()
    }

    /// The offset up to which `text` could still have been Python. The tree does not show it, but the log does.
    pub fn first_rejected(&mut self, text: &[u8]) -> usize {
        let reached = Arc::new(Mutex::new((0, 0)));
        let (farthest, mut recovering) = (Arc::clone(&reached), false);
        self.0.set_logger(Some(Box::new(move |_, message| {
            recovering |= message.starts_with("resume");
            if !recovering && let Some(point) = logged_point(message) {
                let mut farthest = farthest.lock();
                *farthest = point.max(*farthest);
            }
        })));
        self.parse_strictly(text);
        self.0.set_logger(None);
        let (row, column) = *reached.lock();
        let above: usize = text
            .split_inclusive(|byte| *byte == b'\n')
            .take(row)
            .map(<[u8]>::len)
            .sum();
        text.len().min(above + column)
    }

    /// The tree, or none if the text is not Python.
    pub fn parse(&mut self, condensed: &Condensed) -> Result<Option<Concrete>, Refusal> {
        let Some(tree) = self.parse_strictly(&condensed.text) else {
            return Ok(None);
        };
        let (concrete, line_count) = copy(&tree, condensed)?;
        // The grammar lets an unfinished statement run on into the next line.
        Ok((line_count == condensed.line_count).then_some(concrete))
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

/// Also counts the lines that start with a statement or a clause.
fn copy(tree: &tree_sitter::Tree, condensed: &Condensed) -> Result<(Concrete, usize), Refusal> {
    let grammar = &*GRAMMAR;
    let token_at = |offset: usize| condensed.token_at.get(offset).copied().unwrap_or_default();
    let mut nodes: Vec<Node> = Vec::with_capacity(condensed.tokens.len());
    let mut ancestors: Vec<(usize, &mapping::ProductionTable)> = Vec::new();
    let mut parent = Production::OTHER.table();
    let mut line_count = 0;
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        let symbol = &grammar.symbols[usize::from(node.kind_id())];
        let production = symbol.production;
        if production != Production::TOKEN || parent.keeps(symbol.name) {
            let (index, start) = (nodes.len(), node.start_byte());
            let field = parent.has_fields.then(|| cursor.field_id()).flatten();
            let first_token = token_at(start);
            let is_leaf = match production {
                Production::TOKEN | mapping::IDENTIFIER | mapping::INTEGER | mapping::FLOAT => true,
                mapping::STRING => condensed.tokens[first_token as usize].kind == TokenKind::String,
                _ => false,
            };
            nodes.push(Node {
                production,
                field: field.map_or(0, |id| grammar.fields[usize::from(id.get())]),
                index: index as u32,
                next: index as u32 + 1,
                first_token,
                last_token: if is_leaf {
                    first_token
                } else {
                    token_at(node.end_byte().wrapping_sub(1))
                },
            });
            if symbol.starts_line && (start == 0 || condensed.text[start - 1] != b';') {
                line_count += 1;
            }
            if !is_leaf && cursor.goto_first_child() {
                ancestors.push((index, parent));
                parent = production.table();
                if ancestors.len() > MAX_DEPTH {
                    return Err(Refusal::too_deep());
                }
                continue;
            }
        }
        while !cursor.goto_next_sibling() {
            let Some((index, outer)) = ancestors.pop() else {
                return Ok((Concrete { nodes }, line_count));
            };
            cursor.goto_parent();
            nodes[index].next = nodes.len() as u32;
            parent = outer;
        }
    }
}
