//! The kinds of node and their fields, in the names and the order of CPython 3.14's `ast`.
//!
//! The build script includes this file by path, so it depends on nothing else in the crate.

/// What a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldType {
    Node,
    OptionalNode,
    /// Nodes with consecutive ids.
    List,
    Str,
    OptionalStr,
    /// `"Load"`, `"Store"` or `"Del"`. It is read as a `Str` is.
    Context,
    Int,
    /// The value of an integer literal, absent from 2^60 up.
    OptionalInt,
    Bool,
}

impl FieldType {
    pub const fn holds_nodes(self) -> bool {
        matches!(self, Self::Node | Self::OptionalNode | Self::List)
    }

    pub const fn is_optional(self) -> bool {
        matches!(
            self,
            Self::OptionalNode | Self::OptionalStr | Self::OptionalInt
        )
    }
}

/// One field of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: &'static str,
    pub ty: FieldType,
    /// `ast` has no such field.
    pub extra: bool,
    pub slot: Slot,
}

/// Where a field is stored. Given as a constant, as in `const { Kind::Call.slot(1) }`, it compiles
/// to a load or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// The node's children between two bounds.
    Children(Bound, Bound),
    /// One of the node's words. `u32::MAX` is an absent string.
    Word(Word),
    /// This word of the pool and the next. `u64::MAX` is absent.
    Wide(u8),
    /// A byte of the node's record.
    Context,
}

/// One end of a run of children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// So many children from the first.
    Fixed(u8),
    /// The id in this word.
    Stored(Word),
    /// Past the last child.
    End,
}

/// A node that needs one word keeps it in its record. Any other has a run of the tree's pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Inline,
    Pooled(u8),
}

/// Gives each field its slot, and counts the words.
const fn lay_out<const N: usize>(mut fields: [Field; N], inline: bool) -> ([Field; N], u8) {
    let (mut words, mut bound, mut index) = (0, Bound::Fixed(0), 0);
    while index < N {
        let word = if inline {
            Word::Inline
        } else {
            Word::Pooled(words)
        };
        let ty = fields[index].ty;
        fields[index].slot = if ty.holds_nodes() {
            let from = bound;
            bound = match (ty, from) {
                (FieldType::Node, Bound::Fixed(count)) => Bound::Fixed(count + 1),
                _ if !any_holds_nodes(fields.split_at(index + 1).1) => Bound::End,
                _ => {
                    words += 1;
                    Bound::Stored(word)
                }
            };
            Slot::Children(from, bound)
        } else if matches!(ty, FieldType::Context) {
            Slot::Context
        } else if matches!(ty, FieldType::OptionalInt) {
            words += 2;
            Slot::Wide(words - 2)
        } else {
            words += 1;
            Slot::Word(word)
        };
        index += 1;
    }
    if inline && words > 1 {
        lay_out(fields, false)
    } else {
        (fields, words)
    }
}

const fn any_holds_nodes(fields: &[Field]) -> bool {
    match fields {
        [] => false,
        [first, rest @ ..] => first.ty.holds_nodes() || any_holds_nodes(rest),
    }
}

macro_rules! kinds {
    ($($kind:ident $(as $name:literal)? { $($field:tt: $ty:ident $($extra:ident)?),* })*) => {
        /// What a node is. Those that `ast` spells in lower case are capitalised here, but not in [`Kind::name`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum Kind { $($kind),* }

        impl Kind {
            /// Every kind, each at the index that is its byte in `Tree::kinds`.
            pub const ALL: &[Kind] = &[$(Kind::$kind),*];
        }

        const NAMES: &[&str] = &[$([$($name,)? stringify!($kind)][0]),*];

        const LAYOUTS: &[(&[Field], u8)] = &[$({
            const LAYOUT: ([Field; <[&str]>::len(&[$(stringify!($field)),*])], u8) = lay_out([$(Field {
                name: stringify!($field),
                ty: FieldType::$ty,
                extra: !stringify!($($extra)?).is_empty(),
                slot: Slot::Context,
            }),*], true);
            (&LAYOUT.0, LAYOUT.1)
        }),*];
    };
}

kinds! {
    Module { body: List, comments: List extra, errors: List extra }

    FunctionDef { name: Str, args: Node, body: List, decorator_list: List, returns: OptionalNode,
        type_params: List, identifier: Node extra }
    AsyncFunctionDef { name: Str, args: Node, body: List, decorator_list: List, returns: OptionalNode,
        type_params: List, identifier: Node extra }
    ClassDef { name: Str, bases: List, keywords: List, body: List, decorator_list: List,
        type_params: List, identifier: Node extra }
    Return { value: OptionalNode }
    Delete { targets: List }
    Assign { targets: List, value: Node }
    TypeAlias { name: Node, type_params: List, value: Node }
    AugAssign { target: Node, op: Str, value: Node }
    AnnAssign { target: Node, annotation: Node, value: OptionalNode, simple: Int }
    For { target: Node, iter: Node, body: List, orelse: List }
    AsyncFor { target: Node, iter: Node, body: List, orelse: List }
    While { test: Node, body: List, orelse: List }
    If { test: Node, body: List, orelse: List }
    With { items: List, body: List }
    AsyncWith { items: List, body: List }
    Match { subject: Node, cases: List }
    Raise { exc: OptionalNode, cause: OptionalNode }
    Try { body: List, handlers: List, orelse: List, finalbody: List }
    TryStar { body: List, handlers: List, orelse: List, finalbody: List }
    Assert { test: Node, msg: OptionalNode }
    Import { names: List }
    ImportFrom { module: OptionalStr, names: List, level: Int }
    Global { names: List }
    Nonlocal { names: List }
    Expr { value: Node }
    Pass {}
    Break {}
    Continue {}

    BoolOp { op: Str, values: List }
    NamedExpr { target: Node, value: Node }
    BinOp { left: Node, op: Str, right: Node }
    UnaryOp { op: Str, operand: Node }
    Lambda { args: Node, body: Node }
    IfExp { test: Node, body: Node, orelse: Node }
    Dict { keys: List, values: List }
    Set { elts: List }
    ListComp { elt: Node, generators: List }
    SetComp { elt: Node, generators: List }
    DictComp { key: Node, value: Node, generators: List }
    GeneratorExp { elt: Node, generators: List }
    Await { value: Node }
    Yield { value: OptionalNode }
    YieldFrom { value: Node }
    Compare { left: Node, ops: List, comparators: List }
    Call { func: Node, args: List, keywords: List }
    FormattedValue { value: Node, conversion: Int, format_spec: OptionalNode }
    Interpolation { value: Node, str: Str, conversion: Int, format_spec: OptionalNode }
    JoinedStr { values: List }
    TemplateStr { values: List }
    StrConstant { value: Str, quoted: OptionalNode extra }
    BytesConstant { value: Str }
    IntConstant { value: OptionalInt }
    FloatConstant {}
    ComplexConstant {}
    BoolConstant { value: Bool }
    NoneConstant {}
    EllipsisConstant {}
    Attribute { value: Node, attr: Str, ctx: Context }
    Subscript { value: Node, slice: Node, ctx: Context }
    Starred { value: Node, ctx: Context }
    Name { id: Str, ctx: Context }
    List { elts: List, ctx: Context }
    Tuple { elts: List, ctx: Context }
    Slice { lower: OptionalNode, upper: OptionalNode, step: OptionalNode }
    Invalid {}

    Comprehension as "comprehension" { target: Node, iter: Node, ifs: List, is_async: Int }
    ExceptHandler { type: OptionalNode, name: OptionalStr, body: List }
    Arguments as "arguments" { posonlyargs: List, args: List, vararg: OptionalNode, kwonlyargs: List,
        kw_defaults: List, kwarg: OptionalNode, defaults: List }
    Arg as "arg" { arg: Str, annotation: OptionalNode }
    Keyword as "keyword" { arg: OptionalStr, value: Node }
    Alias as "alias" { name: Str, asname: OptionalStr }
    WithItem as "withitem" { context_expr: Node, optional_vars: OptionalNode }
    MatchCase as "match_case" { pattern: Node, guard: OptionalNode, body: List }

    MatchValue { value: Node }
    MatchSingleton { value: Str }
    MatchSequence { patterns: List }
    MatchMapping { keys: List, patterns: List, rest: OptionalStr }
    MatchClass { cls: Node, patterns: List, kwd_attrs: List, kwd_patterns: List }
    MatchStar { name: OptionalStr }
    MatchAs { pattern: OptionalNode, name: OptionalStr }
    MatchOr { patterns: List }

    TypeVar { name: Str, bound: OptionalNode, default_value: OptionalNode }
    ParamSpec { name: Str, default_value: OptionalNode }
    TypeVarTuple { name: Str, default_value: OptionalNode }

    Word { text: Str }
    Absent {}
    Comment { text: Str }
    SyntaxError { message: Str }
    Unreadable { message: Str }
}

impl Kind {
    /// The name that rules use.
    pub const fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    pub const fn from_name(name: &str) -> Option<Self> {
        let mut index = 0;
        while index < NAMES.len() {
            if same_bytes(NAMES[index].as_bytes(), name.as_bytes()) {
                return Some(Self::ALL[index]);
            }
            index += 1;
        }
        None
    }

    /// The class that `ast` has for it, where the constants are one.
    pub const fn ast_name(self) -> &'static str {
        if self.is_constant() {
            "Constant"
        } else {
            self.name()
        }
    }

    #[inline]
    pub const fn fields(self) -> &'static [Field] {
        LAYOUTS[self as usize].0
    }

    /// The index in [`Kind::fields`] of the field with that name.
    pub const fn field_index(self, name: &str) -> Option<usize> {
        let mut index = 0;
        while index < self.fields().len() {
            if same_bytes(self.fields()[index].name.as_bytes(), name.as_bytes()) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// Where the field with that index is stored.
    #[inline]
    pub const fn slot(self, index: usize) -> Slot {
        self.fields()[index].slot
    }

    /// How many words a node of this kind stores.
    #[inline]
    pub const fn word_count(self) -> usize {
        LAYOUTS[self as usize].1 as usize
    }

    pub const fn is_statement(self) -> bool {
        self.is_between(Self::FunctionDef, Self::Continue)
    }

    pub const fn is_expression(self) -> bool {
        self.is_between(Self::BoolOp, Self::Invalid)
    }

    pub const fn is_constant(self) -> bool {
        self.is_between(Self::StrConstant, Self::EllipsisConstant)
    }

    pub const fn is_pattern(self) -> bool {
        self.is_between(Self::MatchValue, Self::MatchOr)
    }

    /// `ast` gives it `lineno` and the other three. Every node has a span all the same.
    pub const fn has_ast_position(self) -> bool {
        !matches!(
            self,
            Self::Module | Self::Comprehension | Self::Arguments | Self::WithItem | Self::MatchCase
        )
    }

    const fn is_between(self, first: Self, last: Self) -> bool {
        first as u8 <= self as u8 && self as u8 <= last as u8
    }
}

const fn same_bytes(left: &[u8], right: &[u8]) -> bool {
    match (left, right) {
        ([], []) => true,
        ([a, left @ ..], [b, right @ ..]) => *a == *b && same_bytes(left, right),
        _ => false,
    }
}

/// The `ast` class of an operator, as spelled in a node of that kind: `"-"` is `USub` in a `UnaryOp`.
pub fn operator_class(kind: Kind, spelling: &str) -> Option<&'static str> {
    Some(match spelling {
        "+" if kind == Kind::UnaryOp => "UAdd",
        "-" if kind == Kind::UnaryOp => "USub",
        "~" => "Invert",
        "not" => "Not",
        "and" => "And",
        "or" => "Or",
        "+" => "Add",
        "-" => "Sub",
        "*" => "Mult",
        "@" => "MatMult",
        "/" => "Div",
        "%" => "Mod",
        "**" => "Pow",
        "<<" => "LShift",
        ">>" => "RShift",
        "|" => "BitOr",
        "^" => "BitXor",
        "&" => "BitAnd",
        "//" => "FloorDiv",
        "==" => "Eq",
        "!=" => "NotEq",
        "<" => "Lt",
        "<=" => "LtE",
        ">" => "Gt",
        ">=" => "GtE",
        "is" => "Is",
        "is not" => "IsNot",
        "in" => "In",
        "not in" => "NotIn",
        _ => return None,
    })
}
