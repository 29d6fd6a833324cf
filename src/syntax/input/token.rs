//! Tokens, told apart only as far as the repairs need.

use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Integer,
    /// A float or an imaginary number.
    Float,
    /// A whole string or bytes literal.
    String,
    /// `True`, `False`, `None` or `...`.
    Constant,
    /// Stands for an expression that could not be read.
    Invalid,

    /// The prefix and the opening quotes of an f-string or a t-string.
    FormatStart,
    FormatText,
    FormatEnd,
    FieldStart,
    /// The `=` of `{value=}`.
    FieldDebug,
    /// `!r`, `!s` or `!a`.
    FieldConversion,
    /// The `:` before a format specification.
    FieldSpec,
    FieldEnd,

    Open,
    Close,
    Comma,
    Colon,
    Semicolon,
    Equal,
    Star,
    Arrow,
    /// Any other punctuation.
    Operator,

    As,
    If,
    Import,
    In,
    Lambda,
    Pass,
    /// Any other keyword.
    Keyword,

    // The rest are made by `condense`.
    /// The colon that ends a compound statement's header.
    BlockColon,
    /// A `not` that is not in the source, which makes the grammar read what follows as an expression.
    Guard,
    /// The star of a `Starred` node that is not built yet.
    Unpack,
    /// An `as` in a `with` or an `except` that no node has taken yet.
    Binding,
    /// The `=` before a type parameter's default.
    Default,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    pub fn text(self, source: &str) -> &str {
        source.get(self.span.range()).unwrap_or_default()
    }
}

impl TokenKind {
    pub fn of_word(word: &[u8]) -> Self {
        match word {
            b"True" | b"False" | b"None" => Self::Constant,
            b"as" => Self::As,
            b"if" => Self::If,
            b"import" => Self::Import,
            b"in" => Self::In,
            b"lambda" => Self::Lambda,
            b"pass" => Self::Pass,
            b"and" | b"assert" | b"async" | b"await" | b"break" | b"class" | b"continue"
            | b"def" | b"del" | b"elif" | b"else" | b"except" | b"finally" | b"for" | b"from"
            | b"global" | b"is" | b"nonlocal" | b"not" | b"or" | b"raise" | b"return" | b"try"
            | b"while" | b"with" | b"yield" => Self::Keyword,
            _ => Self::Name,
        }
    }

    /// After it, a star multiplies.
    pub fn ends_operand(self) -> bool {
        matches!(
            self,
            Self::Name
                | Self::Integer
                | Self::Float
                | Self::String
                | Self::Constant
                | Self::Invalid
                | Self::FormatEnd
                | Self::Close
        )
    }
}
