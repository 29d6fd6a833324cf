//! The typed tree of a Python file: CPython's `ast`, with the fields that rules add.
//!
//! [`typed_trees`](crate::typed_trees) gives one [`Document`] for each file. It holds what `analyze ast` prints.

mod json;

use std::ops::Range;
use std::path::{Path, PathBuf};

/// The tree of one file.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) path: PathBuf,
    /// The first is the root. They are kept flat, so that no depth of nesting overflows a stack.
    pub(crate) nodes: Vec<Record>,
    pub(crate) fields: Vec<(&'static str, Stored)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub class: &'static str,
    pub position: Option<Position>,
    pub fields: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Stored {
    None,
    Node(usize),
    /// A node with no fields, such as `Load` or `Add`.
    Marker(&'static str),
    List(Vec<Stored>),
    Text(&'static str),
    Flag(bool),
    Number(i64),
    Literal(LiteralKind, String),
}

/// One node of a [`Document`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'d> {
    document: &'d Document,
    class: &'static str,
    position: Option<Position>,
    fields: &'d [(&'static str, Stored)],
}

/// Where a node stands. Lines count from 1, and offsets are bytes of UTF-8 from the start of the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    pub lineno: u32,
    pub col_offset: u32,
    pub end_lineno: u32,
    pub end_col_offset: u32,
}

/// What a field holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value<'d> {
    /// Python's `None`.
    None,
    Node(Node<'d>),
    List(Vec<Value<'d>>),
    Text(&'d str),
    Flag(bool),
    Number(i64),
    /// A constant that JSON has no exact value for, as text.
    Literal(LiteralKind, &'d str),
}

/// How to read the text of a [`Value::Literal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LiteralKind {
    /// An integer from 2^53 up, which Python reads with `int(text, 0)`.
    Int,
    /// `float(text)`.
    Float,
    /// `complex(text)`.
    Complex,
    /// `bytes.fromhex(text)`.
    Bytes,
    /// `...`.
    Ellipsis,
}

impl Document {
    /// The file, as findings name it.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The `Module`.
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// Every node but operators and contexts, each before its children.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.nodes.len()).map(|index| self.node(index))
    }

    fn node(&self, index: usize) -> Node<'_> {
        let record = &self.nodes[index];
        Node {
            document: self,
            class: record.class,
            position: record.position,
            fields: &self.fields[record.fields.clone()],
        }
    }

    fn value<'d>(&'d self, stored: &'d Stored) -> Value<'d> {
        match stored {
            Stored::None => Value::None,
            Stored::Node(index) => Value::Node(self.node(*index)),
            Stored::Marker(class) => Value::Node(Node {
                document: self,
                class,
                position: None,
                fields: &[],
            }),
            Stored::List(items) => Value::List(items.iter().map(|item| self.value(item)).collect()),
            Stored::Text(text) => Value::Text(text),
            Stored::Flag(truth) => Value::Flag(*truth),
            Stored::Number(number) => Value::Number(*number),
            Stored::Literal(kind, text) => Value::Literal(*kind, text),
        }
    }
}

impl<'d> Node<'d> {
    /// The name of its class in `ast`: `"Call"`, `"arg"`.
    pub fn class(self) -> &'d str {
        self.class
    }

    /// A node has one if it does in `ast`.
    pub fn position(self) -> Option<Position> {
        self.position
    }

    /// The fields of `ast`, and then those that rules add.
    pub fn fields(self) -> impl Iterator<Item = (&'d str, Value<'d>)> {
        let fields = self.fields.iter();
        fields.map(move |(name, stored)| (*name, self.document.value(stored)))
    }

    /// One field, such as `"func"` or `"_type"`.
    pub fn get(self, name: &str) -> Option<Value<'d>> {
        let (_, stored) = self.fields.iter().find(|(known, _)| *known == name)?;
        Some(self.document.value(stored))
    }

    /// A field that holds a string.
    pub fn text(self, name: &str) -> Option<&'d str> {
        match self.get(name)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }
}
