//! Finds where numbers, strings and the parts of f-strings end, and rejects the malformed ones.

use super::lexer::{Lexer, Stop};
use super::token::TokenKind;
use crate::syntax::fault::Fault;

pub fn is_string_prefix(word: &[u8]) -> bool {
    let lower = |index: usize| word[index].to_ascii_lowercase();
    match word.len() {
        1 => b"rubft".contains(&lower(0)),
        2 => matches!(
            (lower(0), lower(1)),
            (b'r', b'b' | b'f' | b't') | (b'b' | b'f' | b't', b'r')
        ),
        _ => false,
    }
}

/// An f-string or a t-string that is being read.
#[derive(Clone, Copy)]
struct Format<'a> {
    start: usize,
    quote: &'a str,
    raw: bool,
}

impl<'a> Lexer<'a> {
    pub fn number(&mut self) -> Result<(), Stop> {
        let start = self.at;
        let radix = match self.rest() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] => 2,
            _ => 10,
        };
        let (kind, mut sound) = if radix == 10 {
            (self.decimal(), true)
        } else {
            self.at += 2;
            (TokenKind::Integer, self.digits(radix))
        };
        // `1if a else 2` is still allowed.
        let keywords: [&[u8]; 8] = [b"and", b"else", b"for", b"if", b"in", b"is", b"not", b"or"];
        let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        if self.peek().is_some_and(is_word)
            && !keywords
                .iter()
                .any(|keyword| self.rest().starts_with(keyword))
        {
            self.at += self
                .rest()
                .iter()
                .take_while(|byte| is_word(**byte))
                .count();
            sound = false;
        }
        let text = &self.source[start..self.at];
        if !sound {
            return self.fault(start, "this is not a valid number");
        }
        if kind == TokenKind::Integer
            && radix == 10
            && text.starts_with('0')
            && text.contains(|digit| digit != '0' && digit != '_')
        {
            return self.fault(
                start,
                "a decimal integer cannot start with 0: an octal one starts with `0o`",
            );
        }
        self.push(kind, start);
        Ok(())
    }

    fn decimal(&mut self) -> TokenKind {
        self.digits(10);
        let integer_end = self.at;
        if self.peek() == Some(b'.') {
            self.at += 1;
            if self.peek() != Some(b'_') {
                self.digits(10);
            }
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
            self.rest()
        {
            self.at += 2;
            self.digits(10);
        }
        self.at += usize::from(matches!(self.peek(), Some(b'j' | b'J')));
        if self.at == integer_end {
            TokenKind::Integer
        } else {
            TokenKind::Float
        }
    }

    /// Skips digits, each of which may follow an underscore, and tells whether there were any.
    fn digits(&mut self, radix: u32) -> bool {
        let start = self.at;
        loop {
            self.at += match self.rest() {
                [digit, ..] if char::from(*digit).is_digit(radix) => 1,
                [b'_', digit, ..] if char::from(*digit).is_digit(radix) => 2,
                _ => return self.at > start,
            };
        }
    }

    /// Reads a string whose prefix runs from `start` to here.
    pub fn string(&mut self, start: usize) -> Result<(), Stop> {
        let prefix = &self.source.as_bytes()[start..self.at];
        let has = |letter: u8| prefix.iter().any(|byte| byte.eq_ignore_ascii_case(&letter));
        let triple = matches!(self.rest(), [a, b, c, ..] if a == b && b == c);
        let quote = &self.source[self.at..self.at + if triple { 3 } else { 1 }];
        self.at += quote.len();
        if self.quotes.iter().any(|outer| quote.starts_with(outer)) {
            self.faults.needs(
                12,
                self.span_from(start),
                "reusing the quotes of an f-string inside it",
            );
        }
        if !has(b'f') && !has(b't') {
            self.plain_text(start, quote)?;
            self.push(TokenKind::String, start);
            return Ok(());
        }

        let (text, tokens, brackets) = (self.at, self.lexed.tokens.len(), self.brackets.len());
        let (comments, faults) = (self.lexed.comments.len(), self.faults.found.len());
        self.push(TokenKind::FormatStart, start);
        self.quotes.push(quote);
        let outcome = self.formatted(Format {
            start,
            quote,
            raw: has(b'r'),
        });
        self.quotes.pop();
        if outcome.is_err() && self.quotes.is_empty() {
            // Its end is most likely where that of a plain string would be.
            self.at = text;
            self.lexed.tokens.truncate(tokens);
            self.lexed.comments.truncate(comments);
            self.faults.found.truncate(faults);
            self.brackets.truncate(brackets);
            self.plain_text(start, quote)?;
        }
        outcome
    }

    fn plain_text(&mut self, start: usize, quote: &str) -> Result<(), Stop> {
        let mark = quote.as_bytes()[0];
        let line_end = if quote.len() == 1 { b'\n' } else { mark };
        while let Some(offset) = memchr::memchr3(mark, b'\\', line_end, self.rest()) {
            self.at += offset;
            match self.rest() {
                [b'\\', ..] => self.at += 2,
                [b'\n', ..] => return self.unterminated(start, quote),
                rest if rest.starts_with(quote.as_bytes()) => {
                    self.at += quote.len();
                    return Ok(());
                }
                _ => self.at += 1,
            }
        }
        self.at = self.source.len();
        self.unterminated(start, quote)
    }

    fn unterminated(&self, start: usize, quote: &str) -> Result<(), Stop> {
        let message = format!("this string has no closing `{quote}`");
        Err(Stop::Fault(Box::new(Fault {
            leaves_string_open: true,
            ..Fault::new(self.span_from(start), message)
        })))
    }

    fn formatted(&mut self, format: Format<'a>) -> Result<(), Stop> {
        self.text_and_fields(format, false)?;
        let start = self.at;
        if self.peek() == Some(b'}') {
            self.at += 1;
            return self.fault(start, "a `}` in an f-string must be doubled");
        }
        self.at += format.quote.len();
        self.push(TokenKind::FormatEnd, start);
        Ok(())
    }

    /// Reads up to the closing quotes or a lone `}`.
    fn text_and_fields(&mut self, format: Format<'a>, in_spec: bool) -> Result<(), Stop> {
        loop {
            let start = self.at;
            loop {
                self.at += match self.rest() {
                    [] => return self.unterminated(format.start, format.quote),
                    [b'\n', ..] if format.quote.len() == 1 => {
                        return self.unterminated(format.start, format.quote);
                    }
                    [b'\\', b'N', b'{', name @ ..] if !format.raw => {
                        let length = name
                            .iter()
                            .take_while(|byte| byte.is_ascii_alphanumeric() || b" -".contains(byte))
                            .count();
                        3 + length + usize::from(name.get(length) == Some(&b'}'))
                    }
                    [b'\\', b'{' | b'}', ..] => 1,
                    [b'\\', _, ..] => 2,
                    [b'{', b'{', ..] | [b'}', b'}', ..] if !in_spec => 2,
                    [b'{' | b'}', ..] => break,
                    rest @ [b'"' | b'\'', ..] if rest.starts_with(format.quote.as_bytes()) => break,
                    _ => 1,
                };
            }
            if self.at > start {
                self.push(TokenKind::FormatText, start);
            }
            if self.peek() != Some(b'{') {
                return Ok(());
            }
            self.field(format)?;
        }
    }

    fn field(&mut self, format: Format<'a>) -> Result<(), Stop> {
        let (start, comments) = (self.at, self.lexed.comments.len());
        self.open(TokenKind::FieldStart)?;
        let depth = self.brackets.len();
        while self.skip_blank_lines().is_some() {
            let ends_value = match self.rest() {
                [b'!' | b'=', b'=', ..] => false,
                rest => matches!(rest, [b'}' | b':' | b'!' | b'=', ..]),
            };
            if ends_value && self.brackets.len() == depth {
                break;
            }
            self.token().or_else(|stop| match stop {
                // The string that never ends most likely began with the f-string's closing quotes.
                Stop::Fault(fault) if self.source[fault.span.range()].starts_with(format.quote) => {
                    self.unclosed_field(start)
                }
                other => Err(other),
            })?;
        }
        let value = &self.source[start..self.at];
        if value.contains('\\')
            || self.lexed.comments.len() > comments
            || (format.quote.len() == 1 && value.contains('\n'))
        {
            self.faults.needs(
                12,
                self.span_from(start),
                "a backslash, a comment or a line break in a field of an f-string",
            );
        }
        self.field_options(format)?;
        if self.peek() != Some(b'}') {
            return self.unclosed_field(start);
        }
        self.brackets.pop();
        self.take(TokenKind::FieldEnd, 1);
        Ok(())
    }

    /// Reads what there is of `=!r:spec`.
    fn field_options(&mut self, format: Format<'a>) -> Result<(), Stop> {
        if self.peek() == Some(b'=') {
            self.take(TokenKind::FieldDebug, 1);
            self.skip_blank_lines();
        }
        if self.peek() == Some(b'!') {
            if !matches!(self.rest(), [_, b'r' | b's' | b'a', ..]) {
                self.at += 1;
                return self.fault(self.at - 1, "a conversion is `!r`, `!s` or `!a`");
            }
            self.take(TokenKind::FieldConversion, 2);
            self.skip_blank_lines();
        }
        if self.peek() == Some(b':') {
            self.take(TokenKind::FieldSpec, 1);
            self.text_and_fields(format, true)?;
        }
        Ok(())
    }

    fn take(&mut self, kind: TokenKind, length: usize) {
        self.at += length;
        self.push(kind, self.at - length);
    }

    fn unclosed_field(&mut self, start: usize) -> Result<(), Stop> {
        self.at = start + 1;
        self.fault(start, "this field of an f-string has no closing `}`")
    }
}
