//! Cuts the source into tokens, logical lines and comments, and pairs its brackets.

use std::ops::Range;

use super::lines::{Indent, Line};
use super::token::{Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::fault::{Fault, Faults, MAX_BRACKETS, MAX_DEPTH, Refusal};

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub lines: Vec<Line>,
    pub comments: Vec<Span>,
}

/// Why a token could not be read. After a fault the lexer has moved on, and can continue.
pub enum Stop {
    Fault(Box<Fault>),
    Refused(Refusal),
}

pub struct Lexer<'a> {
    pub source: &'a str,
    pub at: usize,
    pub lexed: Lexed,
    /// The offsets of the brackets that are open.
    pub brackets: Vec<usize>,
    /// The opening quotes of the f-strings that are open.
    pub quotes: Vec<&'a str>,
    pub faults: &'a mut Faults,
}

/// Where a logical line is taken to end, should its brackets turn out not to close.
#[derive(Clone, Copy)]
struct Retreat {
    at: usize,
    tokens: usize,
    comments: usize,
    bracket: usize,
}

pub fn lex_module(source: &str, faults: &mut Faults) -> Result<Lexed, Refusal> {
    let mut lexer = Lexer::new(source, 0, faults);
    lexer.lexed.tokens.reserve(source.len() / 6);
    while let Some(indent) = lexer.next_line() {
        lexer.logical_line(indent)?;
    }
    Ok(lexer.lexed)
}

/// Reads `range` as one logical line, if it has no fault.
pub fn lex_fragment(source: &str, range: Range<usize>, faults: &mut Faults) -> Option<Lexed> {
    let mut lexer = Lexer::new(source.get(..range.end)?, range.start, faults);
    while lexer.skip_blank_lines().is_some() {
        lexer.token().ok()?;
    }
    let count = lexer.lexed.tokens.len();
    lexer
        .lexed
        .lines
        .push(Line::new(0..count, Indent::default(), None));
    (count > 0 && lexer.brackets.is_empty()).then_some(lexer.lexed)
}

impl<'a> Lexer<'a> {
    fn new(source: &'a str, at: usize, faults: &'a mut Faults) -> Self {
        Self {
            source,
            at,
            lexed: Lexed::default(),
            brackets: Vec::new(),
            quotes: Vec::new(),
            faults,
        }
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        self.source.as_bytes().get(self.at..).unwrap_or_default()
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.source.as_bytes().get(self.at).copied()
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start as u32, self.at as u32)
    }

    #[inline]
    pub fn push(&mut self, kind: TokenKind, start: usize) {
        self.lexed.tokens.push(Token {
            kind,
            span: self.span_from(start),
        });
    }

    pub fn fault<T>(&self, start: usize, message: impl Into<String>) -> Result<T, Stop> {
        Err(Stop::Fault(Box::new(Fault::new(
            self.span_from(start),
            message,
        ))))
    }

    /// Skips spaces, joined line ends and a comment, and gives the byte that follows.
    #[inline]
    fn skip_blanks(&mut self) -> Option<u8> {
        loop {
            match self.peek()? {
                b' ' | b'\t' | b'\x0C' => self.at += 1,
                b'\\' if matches!(self.rest(), [_, b'\n', _, ..]) => self.at += 2,
                b'#' => {
                    let start = self.at;
                    self.at += memchr::memchr(b'\n', self.rest()).unwrap_or(self.rest().len());
                    self.lexed.comments.push(self.span_from(start));
                }
                other => return Some(other),
            }
        }
    }

    pub fn skip_blank_lines(&mut self) -> Option<u8> {
        loop {
            match self.skip_blanks()? {
                b'\n' => self.at += 1,
                other => return Some(other),
            }
        }
    }

    /// From the start of a line, moves to the next token and gives the indentation of its line.
    fn next_line(&mut self) -> Option<Indent> {
        loop {
            let (indent, length) = Indent::measure(self.rest());
            self.at += length;
            match self.skip_blanks()? {
                b'\n' => self.at += 1,
                _ => return Some(indent),
            }
        }
    }

    fn logical_line(&mut self, indent: Indent) -> Result<(), Refusal> {
        let first = self.lexed.tokens.len();
        let (mut fault, mut retreat, mut operators) = (None, None, 0);
        while let Some(next) = self.skip_blanks() {
            if self.brackets.is_empty() {
                retreat = None;
            }
            if next == b'\n' {
                self.at += 1;
                let Some(&bracket) = self.brackets.last() else {
                    break;
                };
                retreat = retreat.or_else(|| self.retreat_here(indent, bracket));
                continue;
            }
            match self.token() {
                Ok(()) => {}
                Err(Stop::Refused(refusal)) => return Err(refusal),
                Err(Stop::Fault(_)) if retreat.is_some() && b")]}".contains(&next) => {
                    self.brackets.push(self.at);
                    break;
                }
                Err(Stop::Fault(found)) => fault = fault.or(Some(found)),
            }
            operators = if b"+-~".contains(&next) {
                operators + 1
            } else {
                0
            };
            if operators > MAX_DEPTH {
                return Err(Refusal::too_deep());
            }
        }
        if let Some(&innermost) = self.brackets.last() {
            let unclosed = self.give_up_brackets(retreat, innermost);
            fault = fault
                .filter(|fault| (fault.span.start as usize) < self.at)
                .or(Some(unclosed));
        }
        if let Some(fault) = fault.as_ref().filter(|_| self.lexed.tokens.len() == first) {
            self.lexed.tokens.push(Token {
                kind: TokenKind::Invalid,
                span: fault.span,
            });
        }
        self.lexed
            .lines
            .push(Line::new(first..self.lexed.tokens.len(), indent, fault));
        Ok(())
    }

    /// Inside brackets, a line that is indented no further than the statement may be a new statement.
    fn retreat_here(&self, indent: Indent, bracket: usize) -> Option<Retreat> {
        let (own, length) = Indent::measure(self.rest());
        let starts_statement =
            own.columns <= indent.columns && !b")]}#\n".contains(self.rest().get(length)?);
        starts_statement.then_some(Retreat {
            at: self.at,
            tokens: self.lexed.tokens.len(),
            comments: self.lexed.comments.len(),
            bracket,
        })
    }

    fn give_up_brackets(&mut self, retreat: Option<Retreat>, innermost: usize) -> Box<Fault> {
        if let Some(retreat) = retreat {
            self.at = retreat.at;
            self.lexed.tokens.truncate(retreat.tokens);
            self.lexed.comments.truncate(retreat.comments);
        }
        self.brackets.clear();
        let bracket = retreat.map_or(innermost, |retreat| retreat.bracket);
        let span = Span::new(bracket as u32, bracket as u32 + 1);
        Box::new(Fault::new(
            span,
            format!("`{}` is never closed", &self.source[span.range()]),
        ))
    }

    /// Reads the token that starts here.
    #[inline]
    pub fn token(&mut self) -> Result<(), Stop> {
        let start = self.at;
        let (kind, length) = match self.rest() {
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.., ..] => return self.word(),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return self.number(),
            [b'"' | b'\'', ..] => return self.string(start),
            [b'(' | b'[' | b'{', ..] => return self.open(TokenKind::Open),
            [b')' | b']' | b'}', ..] => return self.close(),
            [b',', ..] => return self.comma(),
            [b';', ..] => (TokenKind::Semicolon, 1),
            [b'.', b'.', b'.', ..] => (TokenKind::Constant, 3),
            [b'-', b'>', ..] => (TokenKind::Arrow, 2),
            [b'<', b'>', ..] => {
                self.at += 2;
                return self.fault(start, "`<>` is Python 2: write `!=`");
            }
            [first @ (b'*' | b'/' | b'<' | b'>'), second, rest @ ..] if first == second => (
                TokenKind::Operator,
                2 + usize::from(rest.first() == Some(&b'=')),
            ),
            [first, b'=', ..] if b"+-*/%@&|^<>=!:".contains(first) => (TokenKind::Operator, 2),
            [b':', ..] => (TokenKind::Colon, 1),
            [b'=', ..] => (TokenKind::Equal, 1),
            [b'*', ..] => (TokenKind::Star, 1),
            [
                b'.' | b'+' | b'-' | b'/' | b'%' | b'@' | b'&' | b'|' | b'^' | b'~' | b'<' | b'>',
                ..,
            ] => (TokenKind::Operator, 1),
            _ => return self.stray_character(),
        };
        self.at += length;
        self.push(kind, start);
        Ok(())
    }

    fn word(&mut self) -> Result<(), Stop> {
        let start = self.at;
        let rest = self.rest();
        let mut length = rest
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_')
            .count();
        match rest.get(length) {
            Some(b'"' | b'\'') if super::literals::is_string_prefix(&rest[..length]) => {
                self.at += length;
                return self.string(start);
            }
            Some(0x80..) => {
                let text = &self.source[start..];
                if length == 0 && !text.starts_with(unicode_ident::is_xid_start) {
                    return self.stray_character();
                }
                length = text
                    .find(|next| !unicode_ident::is_xid_continue(next))
                    .unwrap_or(text.len());
            }
            _ => {}
        }
        self.at += length;
        self.push(TokenKind::of_word(&rest[..length]), start);
        Ok(())
    }

    fn stray_character(&mut self) -> Result<(), Stop> {
        let start = self.at;
        let character = self.source[start..].chars().next().unwrap_or_default();
        self.at += character.len_utf8();
        match character {
            '\\' => self.fault(
                start,
                "a backslash must end its line, and another line must follow",
            ),
            '`' => self.fault(start, "backquotes are Python 2: write `repr(...)`"),
            '!'..='~' => self.fault(start, format!("unexpected `{character}`")),
            _ => self.fault(
                start,
                format!(
                    "the character U+{:04X} cannot stand outside a string or a comment",
                    character as u32
                ),
            ),
        }
    }

    fn comma(&mut self) -> Result<(), Stop> {
        let start = self.at;
        self.at += 1;
        // The grammar accepts `f(,)` and `{,}`.
        if self
            .lexed
            .tokens
            .last()
            .is_some_and(|last| last.kind == TokenKind::Open)
        {
            return self.fault(start, "unexpected `,`");
        }
        self.push(TokenKind::Comma, start);
        Ok(())
    }

    pub fn open(&mut self, kind: TokenKind) -> Result<(), Stop> {
        if self.brackets.len() >= MAX_BRACKETS {
            let message =
                format!("brackets are nested more than {MAX_BRACKETS} deep, which is the limit");
            return Err(Stop::Refused(Refusal(message)));
        }
        self.brackets.push(self.at);
        self.at += 1;
        self.push(kind, self.at - 1);
        Ok(())
    }

    fn close(&mut self) -> Result<(), Stop> {
        let (start, bytes) = (self.at, self.source.as_bytes());
        self.at += 1;
        let pairs = |open: &usize| matches!(&[bytes[*open], bytes[start]], b"()" | b"[]" | b"{}");
        let close = char::from(bytes[start]);
        match self.brackets.pop() {
            Some(open) if pairs(&open) => {
                self.push(TokenKind::Close, start);
                Ok(())
            }
            Some(open) => {
                if let Some(partner) = self.brackets.iter().rposition(pairs) {
                    self.brackets.truncate(partner);
                    self.at = open + 1;
                    let unclosed = self.fault(
                        open,
                        format!("`{}` is never closed", char::from(bytes[open])),
                    );
                    self.at = start + 1;
                    return unclosed;
                }
                self.fault(
                    start,
                    format!(
                        "`{close}` does not match the opening `{}`",
                        char::from(bytes[open])
                    ),
                )
            }
            None => self.fault(start, format!("`{close}` closes nothing")),
        }
    }
}
