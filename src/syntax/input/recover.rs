//! Finds the lines that are not Python, reports each once, and puts in its place as much of it as can be kept.
//!
//! tree-sitter's own recovery is not used, because it can swallow whole definitions.

use super::condense::Condensed;
use super::lexer::Lexed;
use super::lines::{Head, Line, State, outermost};
use super::token::{Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::concrete::Parser;
use crate::syntax::fault::{Fault, Faults, MAX_FAULTS};

pub fn replace_broken_lines(
    source: &str,
    lexed: &mut Lexed,
    parser: &mut Parser,
    faults: &mut Faults,
) {
    let mut mender = Mender { source, parser };
    let (mut broken, mut wake) = (0, None::<Wake>);
    for (index, line) in lexed.lines.iter_mut().enumerate() {
        // A file that is not Python at all must not take long.
        if broken > MAX_FAULTS {
            let span = line.span(&lexed.tokens);
            faults.report(span, "too many lines are not Python: the rest is not read");
            return lexed.lines.truncate(index);
        }
        let own = &lexed.tokens[line.tokens.clone()];
        wake.take_if(|wake| !wake.holds(source, line, own));
        if line.fault.is_none() && mender.accepts(line, own) {
            continue;
        }
        let (own, span) = (own.to_vec(), line.span(&lexed.tokens));
        let fault = match line.fault.take() {
            _ if is_conflict_marker(source, span) => {
                Fault::new(span, "this is a marker of a merge conflict")
            }
            Some(fault) => *fault,
            None => mender.diagnose(line, &own),
        };
        let head = line.head;
        let candidates = stand_ins(source, line, &own, fault.span);
        if wake.is_none() {
            wake = Wake::of(line, &fault);
            faults.found.push(fault);
        }
        broken += 1;
        let mended = candidates.into_iter().any(|stand_in| {
            line.replace(head, &stand_in, &mut lexed.tokens);
            (line.colon.is_some() || !head.is_compound()) && mender.accepts(line, &stand_in)
        });
        if !mended {
            give_up(source, line, &own, span, &mut lexed.tokens);
        }
    }
}

/// The lines after a broken one that were most likely meant to continue it, so that their faults are its own.
struct Wake {
    columns: u32,
    in_string: bool,
}

impl Wake {
    /// A header that has its colon is complete, and the faults of its body are new ones.
    fn of(line: &Line, fault: &Fault) -> Option<Self> {
        line.colon.is_none().then_some(Self {
            columns: line.indent.columns,
            in_string: fault.leaves_string_open,
        })
    }

    /// Is asked of each line in turn.
    fn holds(&mut self, source: &str, line: &Line, own: &[Token]) -> bool {
        let in_string = std::mem::take(&mut self.in_string);
        let closes = |fault: &Fault| {
            let is_bracket = matches!(source.get(fault.span.range()), Some(")" | "]" | "}"));
            (is_bracket && fault.span.start <= own[0].span.start)
                || (in_string && fault.leaves_string_open)
        };
        line.indent.columns > self.columns || line.fault.as_deref().is_some_and(closes)
    }
}

fn is_conflict_marker(source: &str, line: Span) -> bool {
    ["<<<<<<<", "=======", ">>>>>>>", "|||||||"]
        .iter()
        .any(|marker| source[line.start as usize..].starts_with(marker))
}

fn ends_with_colon(tokens: &[Token]) -> bool {
    tokens
        .last()
        .is_some_and(|last| last.kind == TokenKind::Colon)
}

/// Lines with the same head that might parse, those that keep the most first.
fn stand_ins(source: &str, line: &Line, own: &[Token], fault: Span) -> Vec<Vec<Token>> {
    let end = own[own.len() - 1].span.end;
    let colon = Token {
        kind: TokenKind::Colon,
        span: Span::new(end, end),
    };
    let invalid_after = |index: usize| {
        let start = own.get(index + 1).map_or(end, |next| next.span.start);
        [
            &own[..=index],
            &[Token {
                kind: TokenKind::Invalid,
                span: Span::new(start, end),
            }],
        ]
        .concat()
    };
    let header_after = |index: usize| [invalid_after(index), vec![colon]].concat();
    let before_fault = || outermost(own).filter(|(_, token)| token.span.start <= fault.start);
    let first = |kind| {
        before_fault()
            .find(|(_, token)| token.kind == kind)
            .map(|(index, _)| index)
    };

    let mut candidates = Vec::new();
    match line.colon {
        Some(index) if index + 1 < own.len() => candidates.push(invalid_after(index)),
        None if line.head.is_compound() => candidates.push([own, &[colon]].concat()),
        _ => {}
    }
    match line.head {
        // It is most likely a header with a misspelt keyword.
        Head::Simple if ends_with_colon(own) => {}
        Head::Simple if matches!(own[0].text(source), "return" | "raise") => {
            candidates.push(invalid_after(0))
        }
        Head::Simple => {
            let last = before_fault()
                .filter(|(_, token)| token.kind == TokenKind::Equal)
                .last();
            let signs = [
                last.map(|(index, _)| index),
                first(TokenKind::Equal),
                first(TokenKind::Colon),
            ];
            candidates.extend(signs.into_iter().flatten().map(invalid_after));
        }
        Head::Decorator => candidates.push(invalid_after(0)),
        Head::Def => candidates.extend(first(TokenKind::Arrow).map(header_after)),
        Head::For => candidates.extend(first(TokenKind::In).map(header_after)),
        Head::If | Head::Elif | Head::While | Head::Except | Head::Match => {
            candidates.push(header_after(0))
        }
        Head::Else | Head::Try | Head::Finally => candidates.push(vec![own[0], colon]),
        Head::Class | Head::With | Head::Case => {}
    }
    candidates
}

/// Keeps only the name that a definition binds. The body goes too, since it may use names of the header.
fn give_up(source: &str, line: &mut Line, own: &[Token], span: Span, tokens: &mut Vec<Token>) {
    let invalid = Token {
        kind: TokenKind::Invalid,
        span,
    };
    let had_body = line.head.is_compound() || ends_with_colon(own);
    let name = own.get(if own[0].text(source) == "async" { 2 } else { 1 });
    match name
        .filter(|name| name.kind == TokenKind::Name && matches!(line.head, Head::Def | Head::Class))
    {
        Some(&name) => {
            let equal = Token {
                kind: TokenKind::Equal,
                span: name.span,
            };
            let invalid = Token {
                span: Span::new(name.span.end, span.end),
                ..invalid
            };
            line.replace(Head::Simple, &[name, equal, invalid], tokens);
        }
        None => line.replace(Head::Simple, &[invalid], tokens),
    }
    if had_body {
        line.state = State::ReplacedWithBody;
    }
}

struct Mender<'a> {
    source: &'a str,
    parser: &'a mut Parser,
}

impl Mender<'_> {
    /// The line's condensed text, with the index of the first piece of it that is not Python.
    fn rejected_piece(&mut self, line: &Line, tokens: &[Token]) -> Option<(Condensed, usize)> {
        let mut condensed = Condensed::new(tokens.len());
        condensed.line(self.source, line, tokens, &mut Faults::new(None));
        let index = condensed.pieces.iter().position(|piece| {
            matches!(
                self.parser
                    .line(piece.head, &condensed.text[piece.text.clone()]),
                Ok(None)
            )
        })?;
        Some((condensed, index))
    }

    fn accepts(&mut self, line: &Line, tokens: &[Token]) -> bool {
        self.rejected_piece(line, tokens).is_none()
    }

    /// The token at which the line stops being Python, unless that is its end.
    fn rejected_token(&mut self, line: &Line, tokens: &[Token]) -> Option<Token> {
        let (condensed, index) = self.rejected_piece(line, tokens)?;
        let piece = &condensed.pieces[index];
        let offset = self
            .parser
            .first_rejected(piece.head, &condensed.text[piece.text.clone()]);
        let offset = (piece.text.start + offset..piece.text.end)
            .find(|&offset| condensed.text[offset] != b' ')?;
        let from_there = &condensed.tokens[condensed.token_at[offset] as usize..];
        from_there
            .iter()
            .copied()
            .find(|token| token.kind != TokenKind::Guard)
    }

    fn diagnose(&mut self, line: &Line, tokens: &[Token]) -> Fault {
        let Some(token) = self.rejected_token(line, tokens) else {
            return Fault::new(
                tokens[tokens.len() - 1].span,
                "the statement is not complete after this",
            );
        };
        let follows_first = tokens
            .get(1)
            .is_some_and(|second| second.span == token.span);
        let message = match (tokens[0].text(self.source), token.kind) {
            (word @ ("print" | "exec"), kind) if follows_first && kind != TokenKind::Operator => {
                let message = format!("`{word}` is a function in Python 3: write `{word}(...)`");
                return Fault::new(tokens[0].span, message);
            }
            (_, TokenKind::String | TokenKind::FormatStart) => "unexpected string".to_owned(),
            (_, TokenKind::Equal) => {
                "unexpected `=`: what stands before it cannot be assigned to here".to_owned()
            }
            _ => format!("unexpected `{}`", token.text(self.source)),
        };
        Fault::new(token.span, message)
    }
}
