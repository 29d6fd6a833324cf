//! The parser's state, its steps over tokens, and the limits that keep later passes within the stack.

use super::ast::{File, Form, Name, Term};
use super::error::RuleError;
use super::lexer::{Kind, Token, tokenize};
use super::plan::Span;

/// How deeply brackets and prefix operators may nest.
const MAX_NESTING: u32 = 48;
/// How tall a term may be. Each operator of a chain and each arm of a `match` adds one.
const MAX_HEIGHT: u32 = 160;

/// The item has a mistake, which has been reported.
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

pub struct Parser<'a, 'e> {
    index: u32,
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub position: usize,
    pub errors: &'e mut Vec<RuleError>,
    pub file: File<'a>,
    pub uses_super: bool,
    /// The items of the open lists of terms, so that each list is allocated once and at its size.
    pending: Vec<Term<'a>>,
    nesting: u32,
    /// The height of the tallest term that was finished inside the current one.
    height: u32,
}

impl<'a, 'e> Parser<'a, 'e> {
    pub fn new(index: u32, text: &'a str, errors: &'e mut Vec<RuleError>) -> Self {
        let (tokens, file) = (tokenize(text), File::default());
        Self {
            index,
            text,
            tokens,
            position: 0,
            errors,
            file,
            uses_super: false,
            pending: Vec::new(),
            nesting: 0,
            height: 0,
        }
    }

    pub fn token(&self, ahead: usize) -> Token {
        self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.tokens[self.position].kind
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.kind() == kind
    }

    pub fn at_word(&self, word: &str) -> bool {
        self.at(Kind::Word) && self.text_of(self.token(0)) == word
    }

    pub fn text_of(&self, token: Token) -> &'a str {
        &self.text[token.start as usize..token.end as usize]
    }

    /// The span of the next token.
    pub fn span(&self) -> Span {
        let Token { start, end, .. } = self.token(0);
        Span {
            file: self.index,
            start,
            end,
        }
    }

    pub fn previous(&self) -> Option<Token> {
        self.tokens.get(self.position.checked_sub(1)?).copied()
    }

    /// From `start` to the end of the last token that was taken.
    pub fn since(&self, start: Span) -> Span {
        Span {
            end: self
                .previous()
                .map_or(0, |token| token.end)
                .max(start.start),
            ..start
        }
    }

    pub fn finish(&self, start: Span, form: Form<'a>) -> Term<'a> {
        Term {
            form,
            span: self.since(start),
        }
    }

    pub fn advance(&mut self) -> Name<'a> {
        let name = Name {
            text: self.text_of(self.token(0)),
            span: self.span(),
        };
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        name
    }

    /// Takes the next token if it is of that kind, which is not `End`.
    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.position += 1;
        }
        found
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Parsed<Name<'a>> {
        if self.at(kind) {
            Ok(self.advance())
        } else {
            self.unexpected(wanted)
        }
    }

    /// Items with commas between them, up to and including `close`.
    pub fn separated<T>(
        &mut self,
        close: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.at(close) && !self.eat(Kind::Comma) {
                return self.unexpected(match close {
                    Kind::CloseParen => "`,` or `)`",
                    Kind::CloseBracket => "`,` or `]`",
                    _ => "`,` or `>`",
                });
            }
        }
        Ok(items)
    }

    /// Terms with commas between them, up to and including `)`.
    pub fn arguments(&mut self) -> Parsed<Vec<Term<'a>>> {
        let first = self.pending.len();
        let parsed = self.separated(Kind::CloseParen, |parser| {
            parser.term().map(|term| parser.pending.push(term))
        });
        let terms = self.pending.drain(first..).collect();
        parsed.map(|_| terms)
    }

    /// Parses one level deeper.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            return self.too_deep();
        }
        let siblings = std::mem::take(&mut self.height);
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        self.height = if self.nesting == 0 {
            0
        } else {
            siblings.max(self.height + 1)
        };
        parsed
    }

    /// Notes that the current term has gained a level.
    pub fn grow(&mut self) -> Parsed<()> {
        self.height += 1;
        if self.height > MAX_HEIGHT {
            self.too_deep()
        } else {
            Ok(())
        }
    }

    fn too_deep<T>(&mut self) -> Parsed<T> {
        let error = RuleError::new(self.span(), "this is nested too deeply");
        self.fail(error.help("move a part of it into a judgment of its own"))
    }

    pub fn fail<T>(&mut self, error: RuleError) -> Parsed<T> {
        self.errors.push(error);
        Err(Reported)
    }

    pub fn unexpected<T>(&mut self, wanted: &str) -> Parsed<T> {
        let (span, found) = (self.span(), self.text_of(self.token(0)));
        let error = match self.kind() {
            Kind::UnclosedString => RuleError::new(span, "this string is not closed on its line")
                .help("end it with `\"`, and write a line break as `\\n`"),
            Kind::End => RuleError::new(
                span,
                format!("expected {wanted}, found the end of the file"),
            ),
            Kind::Stray if !found.starts_with(|first: char| first.is_ascii_graphic()) => {
                RuleError::new(
                    span,
                    format!("expected {wanted}, found `{}`", found.escape_debug()),
                )
            }
            _ => RuleError::new(span, format!("expected {wanted}, found `{found}`")),
        };
        let help = match (found, self.token(1).kind) {
            (":", Kind::Minus) | ("<", Kind::Minus) => {
                "a clause is written `conclusion <-- premises;`"
            }
            ("#", _) => "a comment starts with `//`",
            ("'", _) => "a string stands in double quotes",
            ("and" | "&", _) => "write `,` or `&&` between premises that must both hold",
            ("or", _) => "write `||` between alternatives",
            ("not", _) => "write `!(...)` for a premise that must not hold",
            ("=", _) => "compare with `==`, and bind with `let name = value`",
            _ if self
                .previous()
                .is_some_and(|token| self.text_of(token) == "not") =>
            {
                "write `!(...)` for a premise that must not hold"
            }
            ("fold" | "match" | "forall" | "in" | "is" | "let" | "else", _)
                if wanted.contains("name") =>
            {
                "this word is reserved: choose another name"
            }
            _ => return self.fail(error),
        };
        self.fail(error.help(help))
    }
}
