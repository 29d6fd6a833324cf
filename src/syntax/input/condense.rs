//! Writes the tokens again as the text that tree-sitter reads.
//!
//! Each logical line becomes one line, or two if it has both a header and a body. Every name is `x`, every number `0` and every string empty,
//! since their values are read from the source. These repairs are made on the way:
//!
//! | The grammar | So the text has |
//! | --- | --- |
//! | Reads annotations by narrower rules than expressions | `not` before each |
//! | Rejects defaults of type parameters | `:` for their `=` |
//! | Rejects or misplaces many starred expressions | No star |
//! | Binds `as` tighter than `else` and `lambda` | `,` for it in a `with`, and nothing in an `except` |
//! | Binds `^` tighter than `&` | Each for the other |

use std::ops::Range;

use smallvec::SmallVec;

use super::lexer::Lexed;
use super::lines::{Head, Line, State};
use super::token::{Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::fault::Faults;

pub struct Condensed {
    pub text: Vec<u8>,
    /// The first is a placeholder, so that every other has one before it.
    pub tokens: Vec<Token>,
    /// For each byte of the text, the index of the latest token.
    pub token_at: Vec<u32>,
    pub pieces: Vec<Piece>,
}

/// A line of the text.
pub struct Piece {
    pub head: Head,
    pub depth: usize,
    pub text: Range<usize>,
    pub last_token: u32,
}

/// What the outermost open bracket holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Expressions,
    Parameters,
    TypeParameters,
}

/// Where in its line the next token stands.
struct Place {
    head: Head,
    /// The index of the statement's first token.
    start: usize,
    depth: usize,
    outermost: Holds,
    /// The depths of the lambdas whose parameters are being read.
    lambdas: SmallVec<[usize; 4]>,
    in_pattern: bool,
    in_alias: bool,
}

impl Place {
    fn new(head: Head, start: usize) -> Self {
        let in_pattern = head == Head::Case;
        Self {
            head,
            start,
            depth: 0,
            outermost: Holds::Expressions,
            lambdas: SmallVec::new(),
            in_pattern,
            in_alias: false,
        }
    }

    fn in_lambda(&self) -> bool {
        self.lambdas.last() == Some(&self.depth)
    }

    fn among_parameters(&self) -> bool {
        self.depth == 1 && self.outermost != Holds::Expressions
    }

    /// A star after `previous` begins a `Starred` expression.
    fn unpacks(&self, previous: TokenKind, index: usize) -> bool {
        let begins_item = matches!(
            previous,
            TokenKind::Open | TokenKind::Comma | TokenKind::Lambda
        );
        index == self.start
            || !(previous.ends_operand()
                || previous == TokenKind::Import
                || self.in_pattern
                || (self.head == Head::Except && index == 1)
                || (begins_item && (self.in_lambda() || self.among_parameters())))
    }
}

impl Condensed {
    pub fn new(token_count: usize) -> Self {
        let mut tokens = Vec::with_capacity(token_count + token_count / 8 + 1);
        tokens.push(Token {
            kind: TokenKind::Semicolon,
            span: Span::default(),
        });
        Self {
            text: Vec::with_capacity(3 * token_count),
            tokens,
            token_at: Vec::with_capacity(3 * token_count),
            pieces: Vec::new(),
        }
    }

    pub fn of(source: &str, lexed: &Lexed, faults: &mut Faults) -> Self {
        let mut condensed = Self::new(lexed.tokens.len());
        for line in lexed
            .lines
            .iter()
            .filter(|line| line.state != State::Dropped)
        {
            condensed.line(source, line, &lexed.tokens[line.tokens.clone()], faults);
        }
        condensed
    }

    #[inline]
    fn write(&mut self, text: &[u8]) {
        let latest = self.tokens.len() as u32 - 1;
        for &byte in text {
            self.text.push(byte);
            self.token_at.push(latest);
        }
    }

    #[inline]
    fn add(&mut self, kind: TokenKind, span: Span, text: &[u8]) {
        if let (Some(&last), Some(&first)) = (self.text.last(), text.first())
            && would_join(last, first)
        {
            self.write(b" ");
        }
        self.tokens.push(Token { kind, span });
        self.write(text);
    }

    /// Ends the piece that the text since the last one makes.
    fn end_piece(&mut self, head: Head, depth: usize) {
        let start = self.pieces.last().map_or(0, |piece| piece.text.end + 1);
        let last_token = self.tokens.len() as u32 - 1;
        self.pieces.push(Piece {
            head,
            depth,
            text: start..self.text.len(),
            last_token,
        });
        self.write(b"\n");
    }

    pub fn line(&mut self, source: &str, line: &Line, tokens: &[Token], faults: &mut Faults) {
        let (mut place, mut depth) = (Place::new(line.head, 0), line.depth);
        for (index, token) in tokens.iter().enumerate() {
            if line.colon != Some(index) {
                self.token(source, tokens, index, &mut place, faults);
                continue;
            }
            self.add(TokenKind::BlockColon, token.span, b":");
            self.end_piece(line.head, depth);
            (place, depth) = (Place::new(Head::Simple, index + 1), depth + 1);
            if line.lacks_body && line.head != Head::Match {
                self.add(TokenKind::Pass, token.span, b"pass");
            } else if line.opens_block() {
                return;
            }
        }
        self.end_piece(
            if line.colon.is_some() {
                Head::Simple
            } else {
                line.head
            },
            depth,
        );
    }

    #[inline]
    fn token(
        &mut self,
        source: &str,
        tokens: &[Token],
        index: usize,
        place: &mut Place,
        faults: &mut Faults,
    ) {
        use TokenKind::*;
        let Token { mut kind, span } = tokens[index];
        let written = source.as_bytes().get(span.range()).unwrap_or_default();
        let after = &tokens[index + 1..];
        let previous = self.tokens.last().map_or(Semicolon, |token| token.kind);
        let mut guards = false;
        let text: &[u8] = match kind {
            Name if index == place.start && place.head == Head::Simple => {
                match (written, after.first()) {
                    (b"type", Some(Token { kind: Name, .. })) => {
                        place.in_alias = true;
                        written
                    }
                    (b"lazy", Some(next)) if matches!(next.text(source), "import" | "from") => {
                        faults.needs(15, span, "a lazy import");
                        b""
                    }
                    _ => b"x",
                }
            }
            Name if previous == Binding && place.head == Head::Except => b"",
            Name | Invalid => b"x",
            Integer => b"0",
            Float => b"0.0",
            String => b"''",
            FormatStart => b"f'",
            FormatEnd => b"'",
            FormatText | FieldDebug | FieldConversion => b"",
            Open | FieldStart => {
                if place.depth == 0 {
                    place.outermost = holds(place, written, tokens, index);
                }
                place.depth += 1;
                // A doubled brace would be text.
                if kind == Open { written } else { b"{ " }
            }
            Close | FieldEnd => {
                place.depth = place.depth.saturating_sub(1);
                written
            }
            Semicolon => {
                *place = Place::new(Head::Simple, index + 1);
                b";"
            }
            Lambda => {
                place.lambdas.push(place.depth);
                written
            }
            Colon => {
                if place.in_lambda() {
                    place.lambdas.pop();
                } else {
                    guards = place.depth == 0 || place.among_parameters();
                }
                b":"
            }
            Equal if place.in_lambda() => b"=",
            Equal if place.depth == 1 && place.outermost == Holds::TypeParameters => {
                (kind, guards) = (Default, true);
                b":"
            }
            Equal => {
                guards = place.in_alias && place.depth == 0;
                b"="
            }
            Arrow => {
                guards = true;
                written
            }
            Star if place.unpacks(previous, index) => {
                kind = Unpack;
                b""
            }
            As if place.head == Head::With => {
                kind = Binding;
                b","
            }
            As if place.head == Head::Except
                && matches!(
                    after,
                    [Token { kind: Name, .. }, Token { kind: Colon, .. }, ..]
                ) =>
            {
                kind = Binding;
                b""
            }
            If => {
                place.in_pattern = false;
                b"if"
            }
            Pass => b"pass",
            Keyword => {
                // Otherwise `match [a]:` could begin an annotated assignment.
                guards = place.head == Head::Match && index == 0;
                written
            }
            Operator if written == b"&" => b"^",
            Operator if written == b"^" => b"&",
            _ => written,
        };
        self.add(kind, span, text);
        if guards
            && let Some(next) = after.first()
            && !is_lone_operand(after)
        {
            self.add(Guard, Span::new(next.span.start, next.span.start), b"not ");
        }
    }
}

/// What the bracket at `index` holds, given that it is in no other.
fn holds(place: &Place, bracket: &[u8], tokens: &[Token], index: usize) -> Holds {
    let before = &tokens[place.start..index];
    let after_name = matches!(
        before,
        [
            _,
            Token {
                kind: TokenKind::Name,
                ..
            }
        ] | [
            _,
            Token {
                kind: TokenKind::Keyword,
                ..
            },
            _
        ]
    );
    let declares = place.in_alias || matches!(place.head, Head::Def | Head::Class);
    match bracket {
        b"[" if declares && after_name => Holds::TypeParameters,
        b"(" if place.head == Head::Def
            && (after_name || place.outermost == Holds::TypeParameters) =>
        {
            Holds::Parameters
        }
        _ => Holds::Expressions,
    }
}

/// The expression that starts `tokens` is one token long, so it needs no guard.
fn is_lone_operand(tokens: &[Token]) -> bool {
    use TokenKind::*;
    matches!(
        tokens,
        [_] | [
            _,
            Token {
                kind: Comma | Close | Colon | Equal,
                ..
            },
            ..
        ]
    ) && matches!(tokens[0].kind, Name | Constant | String)
}

/// Two tokens that end and begin with these bytes need a space between them.
#[inline]
fn would_join(last: u8, first: u8) -> bool {
    const WORD: u8 = 1;
    const SIGN: u8 = 2;
    const NUMERIC: u8 = 4;
    const CLASSES: [u8; 256] = {
        let (mut classes, mut byte) = ([0; 256], 0);
        while byte < 128 {
            classes[byte as usize] = match byte {
                b'0' => WORD | NUMERIC,
                b'.' => NUMERIC,
                b'a'..=b'z' | b'A'..=b'Z' | b'\'' => WORD,
                b'+' | b'-' | b'*' | b'/' | b'%' | b'@' | b'&' | b'|' | b'^' | b'<' | b'>'
                | b'=' | b'!' | b':' => SIGN,
                _ => 0,
            };
            byte += 1_u8;
        }
        classes
    };
    CLASSES[usize::from(last)] & CLASSES[usize::from(first)] != 0
}
