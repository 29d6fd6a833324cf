//! The tables that `queries/*.scm` are compiled to, and the matching of a concrete node against them.

use super::Shaper;
use crate::syntax::concrete::{Concrete, Node};
use crate::syntax::draft::{ABSENT, Context, Draft, field_index};
use crate::syntax::{FieldType, Kind, Span};

pub use generated::*;

#[allow(dead_code)]
mod generated {
    use super::*;

    include!(concat!(env!("OUT_DIR"), "/queries.rs"));
}

/// A kind of node of tree-sitter's grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Production(u8);

impl Production {
    /// A named node that no query mentions.
    pub const OTHER: Self = Self(u8::MAX - 1);
    /// Punctuation or a keyword.
    pub const TOKEN: Self = Self(u8::MAX);

    pub fn named(name: &str) -> Self {
        PRODUCTIONS
            .binary_search_by_key(&name, |table| table.name)
            .map_or(Self::OTHER, |index| Self(index as u8))
    }

    #[inline]
    pub fn table(self) -> &'static ProductionTable {
        const EMPTY: &ProductionTable = &ProductionTable {
            name: "",
            token: None,
            has_fields: false,
            rules: &[],
        };
        PRODUCTIONS.get(usize::from(self.0)).unwrap_or(EMPTY)
    }
}

pub struct ProductionTable {
    pub name: &'static str,
    /// The token that its patterns mention, where `_` is any.
    token: Option<&'static str>,
    /// Its patterns mention fields.
    pub has_fields: bool,
    /// The first that matches applies.
    pub rules: &'static [Rule],
}

impl ProductionTable {
    #[inline]
    pub fn keeps(&self, token: &str) -> bool {
        self.token.is_some_and(|kept| kept == token || kept == "_")
    }
}

/// The grammar's node of that name is a statement, a clause of one, or a decorator.
pub fn starts_line(name: &str) -> bool {
    name.ends_with("_statement")
        || matches!(
            name,
            "function_definition" | "class_definition" | "decorator"
        )
        || matches!(
            name,
            "elif_clause" | "else_clause" | "except_clause" | "finally_clause" | "case_clause"
        )
}

/// One pattern.
pub struct Rule {
    pub steps: &'static [Step],
    pub action: Action,
}

/// Is given a new node whose children stand on the stack from the mark on, and closes it.
pub type Repair = fn(&mut Shaper, Node, (usize, Draft));

pub enum Action {
    /// The captured nodes take the place of this one.
    Splice,
    Build {
        blank: Draft,
        own: &'static [Capture],
        repair: Option<Repair>,
    },
    Shape(fn(&mut Shaper, Node, Span)),
}

/// One child of a pattern, with its quantifier.
pub struct Step {
    field: u8,
    optional: bool,
    repeated: bool,
    choices: &'static [Choice],
}

struct Choice {
    test: Test,
    steps: &'static [Step],
    captures: &'static [Capture],
}

enum Test {
    Named(Production),
    AnyNamed,
    Token,
}

#[derive(Clone, Copy)]
pub struct Capture {
    /// The index of the field, or for a string, an integer or a flag, that of the value.
    pub index: u8,
    pub treatment: Treatment,
}

/// What a captured node becomes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    Node,
    Target(Context),
    Word,
    /// Items with commas become one node of this kind.
    Group(Kind),
    Text,
    /// 1, for being there.
    Flag,
    Length,
}

const fn kind_named(name: &str) -> Kind {
    match Kind::from_name(name) {
        Some(kind) => kind,
        None => panic!("a query names a kind that does not exist"),
    }
}

/// How many of the fields before that one are values.
const fn values_before(kind: Kind, field: usize) -> usize {
    match field.checked_sub(1) {
        None => 0,
        Some(last) => values_before(kind, last) + !kind.fields()[last].ty.holds_nodes() as usize,
    }
}

impl Action {
    const fn build(kind: &str, own: &'static [Capture], repair: Option<Repair>) -> Self {
        let kind = kind_named(kind);
        let (mut values, mut field) = ([ABSENT; 2], 0);
        while field < kind.fields().len() {
            if matches!(kind.fields()[field].ty, FieldType::Int | FieldType::Bool) {
                values[values_before(kind, field)] = 0;
            }
            field += 1;
        }
        let mut blank = Draft::new(kind, Span::new(0, 0));
        blank.values = values;
        Self::Build { blank, own, repair }
    }
}

impl Capture {
    const SPLICE: Self = Self {
        index: 0,
        treatment: Treatment::Node,
    };

    const fn new(kind: &str, field: &str, treatment: Treatment) -> Self {
        let kind = kind_named(kind);
        let index = field_index(kind, field);
        let treatment = match (kind.fields()[index as usize].ty, treatment) {
            (ty, _) if ty.holds_nodes() => return Self { index, treatment },
            (FieldType::Str | FieldType::OptionalStr, _) => Treatment::Text,
            (_, Treatment::Length) => Treatment::Length,
            _ => Treatment::Flag,
        };
        Self {
            index: values_before(kind, index as usize) as u8,
            treatment,
        }
    }
}

/// Matches the children of `node`, in order and all of them. With no steps, any children match.
pub fn matches(
    concrete: &Concrete,
    node: Node,
    steps: &[Step],
    captured: &mut Vec<(Capture, Node)>,
) -> bool {
    let mut children = concrete.children(node);
    for step in steps {
        let mut found = false;
        while let Some(child) = children.peek()
            && child.field == step.field
            && step
                .choices
                .iter()
                .any(|choice| choice.takes(concrete, child, captured))
        {
            children.next();
            found = true;
            if !step.repeated {
                break;
            }
        }
        if !found && !step.optional {
            return false;
        }
    }
    steps.is_empty() || children.peek().is_none()
}

impl Choice {
    #[inline]
    fn takes(&self, concrete: &Concrete, child: Node, captured: &mut Vec<(Capture, Node)>) -> bool {
        let passes = match self.test {
            Test::Named(production) => child.production == production,
            Test::AnyNamed => child.production != Production::TOKEN,
            Test::Token => child.production == Production::TOKEN,
        };
        let before = captured.len();
        if !passes || !(self.steps.is_empty() || matches(concrete, child, self.steps, captured)) {
            captured.truncate(before);
            return false;
        }
        captured.extend(self.captures.iter().map(|capture| (*capture, child)));
        true
    }
}
