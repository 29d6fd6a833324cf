//! The tree of a rule file. Premises, patterns and expressions are all [`Term`]s until they are checked.

use super::plan::{Constant, Operator, Span};

#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct File<'a> {
    /// Marked `#![internal]`.
    pub internal: bool,
    pub types: Vec<TypeDeclaration<'a>>,
    pub declarations: Vec<Declaration<'a>>,
    pub clauses: Vec<Clause<'a>>,
    pub disabled: Vec<Name<'a>>,
    /// The constructors that `has` and `occurrences` look for.
    pub searched: Vec<&'a str>,
    /// The names that declarations with syntax errors may have meant to declare.
    pub unparsed: Vec<&'a str>,
}

/// What stands before a declaration, a constructor or a column.
#[derive(Debug, Default)]
pub struct Preamble<'a> {
    /// The text in which its doc comments are.
    pub text: &'a str,
    pub attributes: Vec<Attribute<'a>>,
}

impl<'a> Preamble<'a> {
    pub fn documentation(&self) -> String {
        let lines = self
            .text
            .lines()
            .filter_map(|line| line.trim().strip_prefix("///"));
        let lines: Vec<&str> = lines
            .map(|line| line.strip_prefix(' ').unwrap_or(line))
            .collect();
        lines.join("\n")
    }

    pub fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name.text == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.attribute(name).is_some()
    }
}

#[derive(Debug)]
pub struct Attribute<'a> {
    pub name: Name<'a>,
    pub arguments: Vec<Argument<'a>>,
    /// Only in `#[fact(kinds: fields)]`.
    pub kinds: Vec<Name<'a>>,
    pub fields: Vec<Name<'a>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct TypeDeclaration<'a> {
    pub preamble: Preamble<'a>,
    pub name: Name<'a>,
    /// Written with `+=`.
    pub extends: bool,
    pub body: TypeBody<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeBody<'a> {
    Alias(TypeTerm<'a>),
    /// A lone name, which is an alias if a type has that name and a constructor otherwise.
    Word(Constructor<'a>),
    Constructors(Vec<Constructor<'a>>),
}

#[derive(Debug)]
pub struct Constructor<'a> {
    pub preamble: Preamble<'a>,
    pub name: Name<'a>,
    pub fields: Vec<Column<'a>>,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeTerm<'a> {
    Named(Name<'a>),
    List(Box<TypeTerm<'a>>),
    Tuple(Vec<TypeTerm<'a>>),
}

/// A column of a relation, an input of a judgment or a field of a constructor.
#[derive(Debug)]
pub struct Column<'a> {
    pub preamble: Preamble<'a>,
    pub name: Name<'a>,
    pub annotation: TypeTerm<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Relation,
    Lattice,
    Judgment,
    Primitive,
    Setting,
}

#[derive(Debug)]
pub struct Declaration<'a> {
    pub preamble: Preamble<'a>,
    pub keyword: Keyword,
    pub name: Name<'a>,
    pub generics: Vec<Name<'a>>,
    pub columns: Vec<Column<'a>>,
    /// The type of a judgment's or a primitive's result, or of a setting.
    pub result: Option<TypeTerm<'a>>,
    /// A setting's default.
    pub default: Option<Term<'a>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Clause<'a> {
    pub overrides: bool,
    pub uses_super: bool,
    pub name: Name<'a>,
    pub head: Vec<Term<'a>>,
    pub result: Option<Term<'a>>,
    pub premises: Vec<Term<'a>>,
    pub span: Span,
}

impl Clause<'_> {
    /// `override name(...) = false`, which on a predicate says where it does not hold.
    pub fn refuses(&self) -> bool {
        let is_false = |result: &Term| matches!(result.form, Form::Constant(Constant::Bool(false)));
        self.overrides && self.result.as_ref().is_some_and(is_false)
    }
}

#[derive(Debug)]
pub struct Term<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

type Inner<'a> = Box<Term<'a>>;

#[derive(Debug)]
pub enum Form<'a> {
    Wildcard,
    Constant(Constant),
    Variable(&'a str),
    Call(Name<'a>, Vec<Term<'a>>),
    Construct(Name<'a>, Vec<Argument<'a>>),
    /// `..` or `..items`.
    Rest(Option<Inner<'a>>),
    /// Also the conjunction `(p, q)`.
    Tuple(Vec<Term<'a>>),
    List(Vec<Term<'a>>),
    /// `item for premises`, in a list.
    Each(Inner<'a>, Vec<Term<'a>>),
    Format(Vec<Term<'a>>),
    Field(Inner<'a>, Name<'a>),
    With(Inner<'a>, Vec<Argument<'a>>),
    Negate(Inner<'a>),
    Binary(Operator, Inner<'a>, Inner<'a>),
    Has(Inner<'a>, Name<'a>),
    Else(Inner<'a>, Inner<'a>),
    If(Vec<Term<'a>>, Inner<'a>, Option<Inner<'a>>),
    Match(Inner<'a>, Vec<Arm<'a>>),
    Fold(Box<Fold<'a>>),
    /// `pattern @ pattern`.
    Both(Inner<'a>, Inner<'a>),
    /// Patterns or premises with `|` between them.
    Either(Vec<Term<'a>>),
    Not(Inner<'a>),
    And(Vec<Term<'a>>),
    Or(Vec<Term<'a>>),
    Let {
        pattern: Inner<'a>,
        value: Inner<'a>,
    },
    Is {
        pattern: Inner<'a>,
        value: Inner<'a>,
    },
    For {
        pattern: Inner<'a>,
        items: Inner<'a>,
    },
    Forall(Vec<Term<'a>>, Inner<'a>),
    Aggregate(Box<Aggregate<'a>>),
}

/// An argument that may be named: `required: true`, or `join = union` in an attribute.
#[derive(Debug)]
pub struct Argument<'a> {
    pub name: Option<Name<'a>>,
    pub value: Term<'a>,
}

#[derive(Debug)]
pub struct Arm<'a> {
    pub pattern: Term<'a>,
    pub guards: Vec<Term<'a>>,
    pub value: Term<'a>,
}

#[derive(Debug)]
pub struct Fold<'a> {
    pub state: Term<'a>,
    pub initial: Term<'a>,
    pub premises: Vec<Term<'a>>,
    pub step: Term<'a>,
}

/// `agg pattern = function(arguments) in source`.
#[derive(Debug)]
pub struct Aggregate<'a> {
    pub pattern: Term<'a>,
    pub function: Name<'a>,
    pub arguments: Vec<Term<'a>>,
    pub source: Term<'a>,
}
