//! The checked and planned program, which both back ends run.
//!
//! Names are resolved to ids, variables to slots, premises are in the order they run, and all sugar
//! is gone: views, messages, labels and `super` are judgments here. A clause's meaning depends on
//! nothing outside it but the behaviour of the ids it names, so a clause that hashes like a shipped
//! one can run that one's compiled code.

use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids!(
    JudgmentId,
    RelationId,
    StratumId,
    SettingId,
    /// A variant's constructor.
    Tag,
    /// A variable of one clause. Each is bound in one place, or once in each branch of an `Or`.
    Slot
);

/// A value has room for no more tags than these, beside those of lists and tuples.
pub const MAX_CONSTRUCTORS: u32 = 4094;

/// How many of the first tags a value records the presence of, so that `has` need not search.
pub const TRACKED_TAGS: u32 = 24;

/// Follows the name of a user's declaration, in a [`Numbering`], if a built-in one has the same.
pub const SHADOWING: char = '\'';

/// A range of bytes in the rule file with this index. It is left out of hashes.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Hash for Span {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// The names behind the ids. A program that is compiled from an earlier numbering keeps its ids and
/// appends its own, so an id that it does not define is a judgment or a relation with no clauses.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Numbering {
    pub judgments: Vec<String>,
    pub relations: Vec<String>,
    pub settings: Vec<String>,
    /// Those that `has` and `occurrences` search for come first.
    pub constructors: Vec<String>,
}

#[derive(Debug, Default)]
pub struct Program {
    pub catalog: Catalog,
    /// By [`JudgmentId`].
    pub judgments: Vec<Judgment>,
    /// By [`StratumId`]. A stratum reads only earlier ones, and is computed when first read.
    pub strata: Vec<Stratum>,
    /// By [`Tag`]: the `#[display]` judgment of the constructor's type, as users' files see it.
    pub displays: Vec<Option<JudgmentId>>,
}

/// All that a run needs besides code. The shipped one is embedded, so a plain run reads no rules.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Catalog {
    pub numbering: Numbering,
    /// By [`JudgmentId`].
    pub judgments: Vec<Signature>,
    /// By [`RelationId`].
    pub relations: Vec<Relation>,
    /// By [`SettingId`]; the defaults.
    pub settings: Vec<Option<Constant>>,
    /// Without the disabled ones.
    pub checks: Vec<Check>,
    /// The codes of the disabled checks, which `--select` and `--ignore` still know.
    pub disabled: Vec<String>,
}

#[derive(Clone, Debug, Default, Hash, Serialize, Deserialize)]
pub struct Signature {
    pub arity: usize,
    pub tabling: Tabling,
    /// A judgment of the same inputs: what a question gets when it comes back to itself.
    pub start: Option<JudgmentId>,
    /// A judgment of two answers, the previous round's and this one's.
    pub join: Option<JudgmentId>,
    /// A judgment of the same inputs: the answer of a cycle that does not settle.
    pub limit: Option<JudgmentId>,
    /// It is a view, whose cycles are never cut off.
    pub is_view: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Tabling {
    #[default]
    None,
    Local,
    Shared,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Relation {
    pub columns: Vec<(String, Shape)>,
    pub stage: Stage,
    pub source: Source,
    /// Marked `#[round]`: judgments read the rows that the first round of the run gave it.
    pub round: bool,
}

/// As much of a column's type as Rust needs to fill or print it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Shape {
    Int,
    Str,
    Bool,
    Node,
    List(Box<Shape>),
    Other,
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub enum Stage {
    /// One table for the run, computed when first read.
    #[default]
    Constant,
    /// A table for each module, kept for the run.
    Module,
    /// A table for each module, which may be dropped once the module is checked.
    Extraction,
    /// One table, computed after every module is checked.
    Program,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub enum Source {
    #[default]
    Empty,
    Rules(StratumId),
    /// Filled by the user's tree-sitter queries.
    Query,
    /// The rows of that extraction from all checked modules.
    Gathered(RelationId),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Check {
    pub code: String,
    pub relation: RelationId,
    pub severity: Severity,
    pub optional: bool,
    pub groups: Vec<String>,
    pub documentation: String,
    /// Takes a row and gives a string, as each label's judgment does.
    pub message: JudgmentId,
    /// Each with the column that it marks.
    pub labels: Vec<(usize, JudgmentId)>,
    /// The gathered relations that a whole-program check needs, however indirectly.
    pub gathers: Vec<RelationId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Severity {
    Info,
    Warning,
    Error,
}

#[derive(Debug, Default, Hash)]
pub struct Judgment {
    pub mode: Mode,
    pub clauses: Vec<Clause>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Mode {
    /// The answer is the first solution of the first clause that has one. A predicate's is `true`.
    #[default]
    First,
    /// The answer is the list of all solutions of all clauses, without repeats: the rows of a view.
    All,
}

/// The inputs are in the first slots.
#[derive(Clone, Debug, Hash)]
pub struct Clause {
    pub slots: u32,
    pub body: Vec<Premise>,
    pub result: Expr,
    pub span: Span,
}

/// Relations that depend on one another, and their rules.
#[derive(Debug, Hash)]
pub struct Stratum {
    pub stage: Stage,
    /// Each with its arity and, if it is a lattice, the way its last column is joined.
    pub relations: Vec<(RelationId, usize, Option<Join>)>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Join {
    Min,
    Max,
}

/// Slot 0 holds the root node of the module, in the stages that have one.
#[derive(Debug, Hash)]
pub struct Rule {
    pub slots: u32,
    pub body: Vec<Premise>,
    pub relation: RelationId,
    pub head: Vec<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug, Hash)]
pub struct Premise {
    pub goal: Goal,
    pub span: Span,
}

/// A goal has any number of solutions. It has none when an expression in it has no answer.
#[derive(Clone, Debug, Hash)]
pub enum Goal {
    Match(Pattern, Expr),
    /// Walks the sequences in step, as far as the shortest goes: `zip` and `enumerate` build nothing.
    For(Vec<(Pattern, Sequence)>),
    Not(Vec<Premise>),
    /// Every branch binds `binds`. With none, the goal has at most one solution.
    Or {
        branches: Vec<Vec<Premise>>,
        binds: Vec<Slot>,
    },
    /// The node is of one of the kinds, and has the fields. Both are named as in `#[fact]`.
    Fact {
        node: Expr,
        kinds: Vec<String>,
        fields: Vec<(String, Shape, Pattern)>,
    },
    /// Each node of these kinds, or of any kind if none is given, in the module of `module`.
    Scan {
        module: Expr,
        kinds: Vec<String>,
        node: Slot,
    },
    /// The matching rows of a finished relation, in the module of the node `module` if it has a table for each.
    Lookup {
        relation: RelationId,
        module: Option<Expr>,
        columns: Vec<Column>,
    },
    /// The same for a relation of the rule's own stratum. It stands only at the top of a rule's body.
    Recur {
        relation: RelationId,
        columns: Vec<Column>,
    },
}

#[derive(Clone, Debug, Hash)]
pub enum Sequence {
    Items(Expr),
    /// The numbers from the first on: up to the second, or without end.
    Numbers(Expr, Option<Expr>),
}

#[derive(Clone, Debug, Hash)]
pub enum Column {
    /// Known before the row is sought.
    Key(Expr),
    Match(Pattern),
}

#[derive(Clone, Debug, Hash)]
pub enum Pattern {
    Any,
    Bind(Slot),
    Equal(Expr),
    Both(Box<Pattern>, Box<Pattern>),
    /// The first that matches. Each binds `binds`.
    Either {
        options: Vec<Pattern>,
        binds: Vec<Slot>,
    },
    Variant(Tag, Vec<Pattern>),
    Tuple(Vec<Pattern>),
    List {
        before: Vec<Pattern>,
        rest: Option<Box<Pattern>>,
        after: Vec<Pattern>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Constant {
    Int(i64),
    Str(String),
    Bool(bool),
}

/// An expression has one answer or none. It has none when a part that it evaluates has none.
#[derive(Clone, Debug, Hash)]
pub enum Expr {
    Slot(Slot),
    Constant(Constant),
    Setting(SettingId),
    Variant(Tag, Vec<Expr>),
    Tuple(Vec<Expr>),
    List(Vec<Item>),
    Ask(JudgmentId, Vec<Expr>),
    /// A primitive by its declared name. A predicate's answer is `true`.
    Primitive(String, Vec<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// The field at the index that goes with the value's constructor.
    Field(Box<Expr>, Vec<(Tag, usize)>),
    Has(Box<Expr>, Tag),
    Occurrences(Box<Expr>, Tag),
    /// Joins the text of strings, integers, booleans, nodes and lists of those.
    Format(Vec<Expr>),
    Else(Box<Expr>, Box<Expr>),
    /// The second under the first solution of the premises, or the third if they have none.
    If(Vec<Premise>, Box<Expr>, Box<Expr>),
    /// `state` starts as `initial`, and becomes `step` at each solution. The premises do not read it.
    Fold {
        state: Slot,
        initial: Box<Expr>,
        premises: Vec<Premise>,
        step: Box<Expr>,
    },
    Fail,
}

#[derive(Clone, Debug, Hash)]
pub enum Item {
    One(Expr),
    Splice(Expr),
    Each(Vec<Premise>, Box<Item>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Rounds down, as Python's `//` does.
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// The left is an item of the right.
    In,
    /// The item of the left at the right, counted from the end if negative.
    Index,
}
