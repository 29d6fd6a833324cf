//! Logical lines, and which kind of statement or clause each begins.

use std::ops::Range;

use super::lexer::Lexed;
use super::token::{Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::fault::Fault;

/// Indentation by two measures. Where they disagree about two lines, the width of a tab matters.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Indent {
    pub columns: u32,
    pub characters: u32,
}

impl Indent {
    /// The indentation at the start of `line`, and its length in bytes.
    #[inline]
    pub fn measure(line: &[u8]) -> (Self, usize) {
        let mut indent = Self::default();
        for (length, byte) in line.iter().enumerate() {
            let characters = indent.characters + 1;
            indent = match byte {
                b' ' => Self {
                    columns: indent.columns + 1,
                    characters,
                },
                b'\t' => Self {
                    columns: (indent.columns / 8 + 1) * 8,
                    characters,
                },
                b'\x0C' => Self::default(),
                _ => return (indent, length),
            };
        }
        (indent, line.len())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Simple,
    Decorator,
    Def,
    Class,
    If,
    Elif,
    Else,
    While,
    For,
    With,
    Try,
    Except,
    Finally,
    Match,
    Case,
}

impl Head {
    pub fn is_compound(self) -> bool {
        !matches!(self, Self::Simple | Self::Decorator)
    }

    /// It continues the statement before it.
    pub fn is_clause(self) -> bool {
        matches!(self, Self::Elif | Self::Else | Self::Except | Self::Finally)
    }

    /// The head that a hard keyword or an `@` at the start of `tokens` gives.
    fn of(source: &str, tokens: &[Token]) -> Self {
        let text = |index: usize| tokens.get(index).map_or("", |token| token.text(source));
        match text(usize::from(text(0) == "async")) {
            "@" => Self::Decorator,
            "def" => Self::Def,
            "class" => Self::Class,
            "if" => Self::If,
            "elif" => Self::Elif,
            "else" => Self::Else,
            "while" => Self::While,
            "for" => Self::For,
            "with" => Self::With,
            "try" => Self::Try,
            "except" => Self::Except,
            "finally" => Self::Finally,
            _ => Self::Simple,
        }
    }
}

/// What became of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Sound,
    /// It has an error, and other tokens stand in for it.
    Replaced,
    /// The same, and the lines indented under it make no sense without it.
    ReplacedWithBody,
    Dropped,
}

pub struct Line {
    /// Never empty.
    pub tokens: Range<usize>,
    pub indent: Indent,
    pub fault: Option<Box<Fault>>,
    pub head: Head,
    /// Among its own tokens, the index of the colon that ends its header.
    pub colon: Option<usize>,
    pub state: State,
    /// How many blocks it is in.
    pub depth: usize,
    /// It opens a block, but no lines are indented under it.
    pub lacks_body: bool,
}

impl Line {
    pub fn new(tokens: Range<usize>, indent: Indent, fault: Option<Box<Fault>>) -> Self {
        Self {
            tokens,
            indent,
            fault,
            head: Head::Simple,
            colon: None,
            state: State::Sound,
            depth: 0,
            lacks_body: false,
        }
    }

    pub fn opens_block(&self) -> bool {
        self.colon == Some(self.tokens.len() - 1)
    }

    pub fn span(&self, tokens: &[Token]) -> Span {
        Span::new(
            tokens[self.tokens.start].span.start,
            tokens[self.tokens.end - 1].span.end,
        )
    }

    /// Gives the line other tokens, which are added to `tokens`.
    pub fn replace(&mut self, head: Head, stand_in: &[Token], tokens: &mut Vec<Token>) {
        self.tokens = tokens.len()..tokens.len() + stand_in.len();
        self.colon = head.is_compound().then(|| header_colon(stand_in)).flatten();
        (self.head, self.state) = (head, State::Replaced);
        tokens.extend_from_slice(stand_in);
    }
}

/// The tokens that are in no bracket and in no lambda's parameters, with their indexes.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let (mut depth, mut lambdas) = (0, 0);
    tokens.iter().enumerate().filter(move |(_, token)| {
        match token.kind {
            TokenKind::Open | TokenKind::FieldStart => depth += 1,
            TokenKind::Close | TokenKind::FieldEnd => depth -= 1,
            TokenKind::Lambda if depth == 0 => lambdas += 1,
            TokenKind::Colon if depth == 0 && lambdas > 0 => lambdas -= 1,
            _ => return depth == 0 && lambdas == 0,
        }
        false
    })
}

fn header_colon(tokens: &[Token]) -> Option<usize> {
    outermost(tokens)
        .find(|(_, token)| token.kind == TokenKind::Colon)
        .map(|(index, _)| index)
}

/// Finds each line's head and colon. `match` and `case` become keywords where they are ones.
pub fn classify(source: &str, lexed: &mut Lexed) {
    // For each `match` that is open, its indentation and that of its cases.
    let mut matches: Vec<(u32, Option<u32>)> = Vec::new();
    for line in &mut lexed.lines {
        let tokens = &mut lexed.tokens[line.tokens.clone()];
        let (first, last, columns) = (tokens[0], tokens[tokens.len() - 1], line.indent.columns);
        while matches.pop_if(|(own, _)| *own >= columns).is_some() {}
        let among_cases = matches
            .last_mut()
            .is_some_and(|(_, cases)| columns <= *cases.get_or_insert(columns));

        line.head = match first.text(source) {
            "case" if among_cases => Head::Case,
            "match" if last.kind == TokenKind::Colon => Head::Match,
            _ if first.kind == TokenKind::Name => continue,
            _ => Head::of(source, tokens),
        };
        if line.head == Head::Match {
            matches.push((columns, None));
        }
        if matches!(line.head, Head::Match | Head::Case) {
            tokens[0].kind = TokenKind::Keyword;
        }
        if !line.head.is_compound() {
            continue;
        }
        line.colon = header_colon(tokens);
        let fault = match line.colon.map(|colon| &tokens[colon + 1..]) {
            None => Fault::new(last.span, "expected `:` after this"),
            Some(body @ [next, ..]) if Head::of(source, body) != Head::Simple => {
                Fault::new(next.span, "a compound statement must start its own line")
            }
            Some(_) => continue,
        };
        line.fault.get_or_insert(Box::new(fault));
    }
}
