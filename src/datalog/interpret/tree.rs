//! The form in which the interpreter keeps rules: a plan with nothing left to look up.

use crate::datalog::plan::{JudgmentId, Operator, RelationId, SettingId, Tag};
use crate::datalog::runtime::{KindSet, Value};

pub type Goals = Box<[Goal]>;
pub type Exprs = Box<[Expr]>;
pub type Patterns = Box<[Pattern]>;

pub enum Goal {
    /// The expression is `true`.
    Holds(Expr),
    Match(Pattern, Expr),
    Not(Goals),
    /// An `Or` that binds nothing.
    Any(Box<[Goals]>),
    Fact {
        node: Expr,
        kinds: KindSet,
        fields: Box<[FactField]>,
    },
    /// A goal that may have several solutions.
    Choice(Choice),
}

pub struct FactField {
    /// The field's number, by the node's kind.
    pub numbers: Box<[u8]>,
    pub pattern: Pattern,
}

pub enum Choice {
    Or(Box<[Goals]>),
    Each(Pattern, Expr),
    InStep(Box<[(Pattern, Sequence)]>),
    Scan {
        module: Expr,
        kinds: KindSet,
        node: usize,
    },
    Lookup(Lookup),
}

pub struct Lookup {
    pub relation: RelationId,
    pub in_whole_program: bool,
    pub module: Expr,
    pub width: usize,
    pub mask: u64,
    pub keys: Exprs,
    /// Each with its column.
    pub patterns: Box<[(usize, Pattern)]>,
}

pub enum Sequence {
    Items(Expr),
    Numbers(Expr, Expr),
}

pub enum Pattern {
    Any,
    Bind(usize),
    Equal(Expr),
    All(Patterns),
    Either(Patterns),
    /// A constructor with one field.
    Wrapped(Tag, Box<Pattern>),
    /// A constructor with two fields or more.
    Record(Tag, Patterns),
    List {
        before: Patterns,
        rest: Option<Box<Pattern>>,
        after: Patterns,
    },
}

pub enum Expr {
    Slot(usize),
    Constant(Value),
    Setting(SettingId),
    /// Evaluates the expressions and then applies the function.
    Apply(Function, Exprs),
    List(Box<[Item]>),
    Binary(Operator, Box<[Expr; 2]>),
    Field(Box<Expr>, Box<[(Tag, usize)]>),
    Else(Box<[Expr; 2]>),
    If(Goals, Box<[Expr; 2]>),
    /// The state's slot, the premises, and the initial value and the step.
    Fold(usize, Goals, Box<[Expr; 2]>),
    Fail,
}

#[derive(Clone, Copy)]
pub enum Function {
    Ask(JudgmentId),
    Primitive(usize),
    Variant(Tag),
    Has(Tag),
    Occurrences(Tag),
    Format,
}

pub enum Item {
    One(Expr),
    Splice(Expr),
    Each(Goals, Box<Item>),
}
