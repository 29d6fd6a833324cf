//! tree-sitter's tree of a module, put together from the trees of its lines.
//!
//! Once names and literals are condensed, and brackets are folded (`fold`), nearly every line and item
//! of a project looks like one seen before. So tree-sitter reads each different one once (`form`), and here
//! the lines are hung under their headers, which gives the tree that it would have made of the whole.

mod fold;
mod form;
mod grammar;
mod parser;
mod walk;

pub use parser::Parser;
pub use walk::LANGUAGE;

use super::fault::Refusal;
use super::input::{Condensed, Head};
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
    /// The tree, or none if some line is not Python.
    pub fn parse(condensed: &Condensed, parser: &mut Parser) -> Result<Option<Self>, Refusal> {
        let mut joiner = Joiner {
            nodes: Vec::with_capacity(condensed.tokens.len() + 1),
            open: Vec::new(),
            last_token: 0,
        };
        joiner.add_wrapper(mapping::MODULE);
        let mut decorating = false;
        for piece in &condensed.pieces {
            let Some(parts) = parser.line(piece.head, &condensed.text[piece.text.clone()])? else {
                return Ok(None);
            };
            let (token_at, depth) = (&condensed.token_at[piece.text.clone()], piece.depth);
            joiner.close_while(|open| match open.awaits {
                _ if open.depth != depth => open.depth > depth,
                Awaits::Body => true,
                Awaits::Clauses => !piece.head.is_clause(),
                Awaits::Definition => !decorating,
            });
            if piece.head == Head::Decorator && !decorating {
                joiner.leave_open(joiner.nodes.len(), depth, Awaits::Definition);
                joiner.add_wrapper(mapping::DECORATED_DEFINITION);
            }
            decorating = piece.head == Head::Decorator;
            joiner.add_line(parts, token_at, piece.head, depth);
            joiner.last_token = piece.last_token;
        }
        joiner.close_while(|_| true);
        joiner.close(0);
        Ok(Some(Self {
            nodes: joiner.nodes,
        }))
    }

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

/// What may still be added to a node that is open.
#[derive(Clone, Copy)]
enum Awaits {
    Body,
    Clauses,
    Definition,
}

struct Open {
    index: usize,
    /// That of the line that opened it.
    depth: usize,
    awaits: Awaits,
}

struct Joiner {
    nodes: Vec<Node>,
    open: Vec<Open>,
    /// That of the latest line.
    last_token: u32,
}

impl Joiner {
    /// Adds a node that holds whole lines, and starts with the next.
    fn add_wrapper(&mut self, production: Production) {
        let (index, first_token) = (self.nodes.len() as u32, self.last_token + 1);
        self.nodes.push(Node {
            production,
            field: 0,
            index,
            next: index + 1,
            first_token,
            last_token: first_token,
        });
    }

    fn add_line(&mut self, parts: &[walk::Part], token_at: &[u32], head: Head, depth: usize) {
        let first = self.nodes.len();
        let token = |offset: u32| {
            token_at
                .get(offset as usize)
                .or(token_at.last())
                .copied()
                .unwrap_or_default()
        };
        self.nodes
            .extend(parts.iter().zip(first as u32..).map(|(part, index)| Node {
                production: part.production,
                field: part.field,
                index,
                next: index + part.size,
                first_token: token(part.first_byte),
                last_token: token(part.last_byte),
            }));
        if !head.is_compound() {
            return;
        }
        // The `else` of a `try` has no field, unlike the others.
        if head == Head::Else
            && self
                .open
                .last()
                .is_some_and(|open| self.nodes[open.index].production == mapping::TRY_STATEMENT)
        {
            self.nodes[first].field = 0;
        }
        self.leave_open(
            first,
            depth,
            if head.is_clause() {
                Awaits::Body
            } else {
                Awaits::Clauses
            },
        );
        // The last node of a header is its empty block.
        self.leave_open(self.nodes.len() - 1, depth, Awaits::Body);
    }

    fn leave_open(&mut self, index: usize, depth: usize, awaits: Awaits) {
        self.open.push(Open {
            index,
            depth,
            awaits,
        });
    }

    fn close_while(&mut self, ends: impl Fn(&Open) -> bool) {
        while let Some(open) = self.open.pop_if(|open| ends(open)) {
            self.close(open.index);
        }
    }

    fn close(&mut self, index: usize) {
        (self.nodes[index].next, self.nodes[index].last_token) =
            (self.nodes.len() as u32, self.last_token);
    }
}
