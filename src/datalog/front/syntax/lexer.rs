//! Cuts text into tokens. Comments are skipped: the parser finds doc comments in the gaps between tokens.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Begins in lower case or with `_`, and may hold `::`.
    Word,
    Capitalized,
    Integer,
    String,
    /// `f"`. Text and braced expressions follow, up to `FormatEnd`.
    FormatStart,
    FormatText,
    FormatEnd,
    Underscore,
    True,
    False,
    If,
    Else,
    Let,
    For,
    Forall,
    Fold,
    Match,
    In,
    Is,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Attribute,
    FileAttribute,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Dots,
    At,
    Bang,
    Bar,
    Bars,
    Ampersands,
    Assign,
    PlusAssign,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    /// `<--`.
    Turnstile,
    Arrow,
    FatArrow,
    UnclosedString,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
}

/// The tokens of `text`, which is shorter than 4 GB. The last is `End`.
pub fn tokenize(text: &str) -> Vec<Token> {
    let mut lexer = Lexer {
        text,
        position: if text.starts_with('\u{feff}') {
            '\u{feff}'.len_utf8()
        } else {
            0
        },
        tokens: Vec::with_capacity(text.len() / 4),
        open_braces: Vec::new(),
        in_message: false,
    };
    while lexer.token() != Kind::End {}
    lexer.tokens
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
    tokens: Vec<Token>,
    /// For each format string that is open, how many braces are open in it.
    open_braces: Vec<u32>,
    /// Inside `#[check(..)]` or `#[label(..)]`, whose string is a format string with no `f`.
    in_message: bool,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a [u8] {
        self.text
            .as_bytes()
            .get(self.position..)
            .unwrap_or_default()
    }

    fn token(&mut self) -> Kind {
        let in_text = self.open_braces.last() == Some(&0);
        if !in_text {
            self.skip_blanks();
        }
        let (kind, length) = if in_text {
            self.format_part()
        } else {
            self.code()
        };
        let start = self.position as u32;
        self.position += length;
        self.tokens.push(Token {
            kind,
            start,
            end: self.position as u32,
        });
        match (kind, self.open_braces.last_mut()) {
            (Kind::FormatStart, _) => self.open_braces.push(0),
            (Kind::FormatEnd, _) => drop(self.open_braces.pop()),
            (Kind::OpenBrace, Some(open)) => *open += 1,
            (Kind::CloseBrace, Some(open)) => *open = open.saturating_sub(1),
            (Kind::UnclosedString | Kind::Semicolon, _) => self.open_braces.clear(),
            _ => {}
        }
        if matches!(
            kind,
            Kind::FormatStart | Kind::CloseBracket | Kind::Semicolon
        ) {
            self.in_message = false;
        }
        kind
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest();
            let filled = rest.trim_ascii_start();
            self.position += rest.len() - filled.len();
            if !filled.starts_with(b"//") {
                return;
            }
            let comment = &self.text[self.position..];
            self.position += comment.find('\n').unwrap_or(comment.len());
        }
    }

    fn code(&mut self) -> (Kind, usize) {
        let rest = self.rest();
        match rest {
            [] => (Kind::End, 0),
            [b'f', b'"', ..] => (Kind::FormatStart, 2),
            [b'"', ..] if self.in_message => (Kind::FormatStart, 1),
            [b'"', ..] => string(rest),
            [b'a'..=b'z' | b'_', ..] => self.word(),
            [b'A'..=b'Z', ..] => (Kind::Capitalized, word_length(rest)),
            [b'0'..=b'9', ..] => (Kind::Integer, word_length(rest)),
            _ => punctuation(rest).unwrap_or_else(|| {
                let stray = self.text[self.position..].chars().next();
                (Kind::Stray, stray.map_or(1, char::len_utf8))
            }),
        }
    }

    fn word(&mut self) -> (Kind, usize) {
        let rest = self.rest();
        let mut length = word_length(rest);
        while let [b':', b':', b'a'..=b'z', ..] = rest[length..] {
            length += 2 + word_length(&rest[length + 2..]);
        }
        let kind = match &rest[..length] {
            b"_" => Kind::Underscore,
            b"true" => Kind::True,
            b"false" => Kind::False,
            b"if" => Kind::If,
            b"else" => Kind::Else,
            b"let" => Kind::Let,
            b"for" => Kind::For,
            b"forall" => Kind::Forall,
            b"fold" => Kind::Fold,
            b"match" => Kind::Match,
            b"in" => Kind::In,
            b"is" => Kind::Is,
            b"check" | b"label" => {
                self.in_message |= self
                    .tokens
                    .last()
                    .is_some_and(|last| last.kind == Kind::Attribute);
                Kind::Word
            }
            _ => Kind::Word,
        };
        (kind, length)
    }

    fn format_part(&self) -> (Kind, usize) {
        let rest = self.rest();
        let mut length = 0;
        loop {
            match rest[length..] {
                [b'\\', b'"' | b'\\', ..] | [b'{', b'{', ..] => length += 2,
                [] | [b'\n', ..] => return (Kind::UnclosedString, length),
                [b'"' | b'{', ..] if length > 0 => return (Kind::FormatText, length),
                [b'"', ..] => return (Kind::FormatEnd, 1),
                [b'{', ..] => return (Kind::OpenBrace, 1),
                _ => length += 1,
            }
        }
    }
}

fn word_length(bytes: &[u8]) -> usize {
    const IN_WORDS: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    bytes
        .iter()
        .position(|byte| !IN_WORDS[usize::from(*byte)])
        .unwrap_or(bytes.len())
}

fn string(bytes: &[u8]) -> (Kind, usize) {
    let mut length = 1;
    loop {
        match bytes[length..] {
            [b'\\', b'"' | b'\\', ..] => length += 2,
            [] | [b'\n', ..] => return (Kind::UnclosedString, length),
            [b'"', ..] => return (Kind::String, length + 1),
            _ => length += 1,
        }
    }
}

fn punctuation(bytes: &[u8]) -> Option<(Kind, usize)> {
    Some(match bytes {
        [b'(', ..] => (Kind::OpenParen, 1),
        [b')', ..] => (Kind::CloseParen, 1),
        [b'[', ..] => (Kind::OpenBracket, 1),
        [b']', ..] => (Kind::CloseBracket, 1),
        [b'{', ..] => (Kind::OpenBrace, 1),
        [b'}', ..] => (Kind::CloseBrace, 1),
        [b'#', b'[', ..] => (Kind::Attribute, 2),
        [b'#', b'!', b'[', ..] => (Kind::FileAttribute, 3),
        [b',', ..] => (Kind::Comma, 1),
        [b';', ..] => (Kind::Semicolon, 1),
        [b':', ..] => (Kind::Colon, 1),
        [b'.', b'.', ..] => (Kind::Dots, 2),
        [b'.', ..] => (Kind::Dot, 1),
        [b'@', ..] => (Kind::At, 1),
        [b'!', b'=', ..] => (Kind::NotEqual, 2),
        [b'!', ..] => (Kind::Bang, 1),
        [b'|', b'|', ..] => (Kind::Bars, 2),
        [b'|', ..] => (Kind::Bar, 1),
        [b'&', b'&', ..] => (Kind::Ampersands, 2),
        [b'=', b'=', ..] => (Kind::Equal, 2),
        [b'=', b'>', ..] => (Kind::FatArrow, 2),
        [b'=', ..] => (Kind::Assign, 1),
        [b'<', b'-', b'-', ..] => (Kind::Turnstile, 3),
        [b'<', b'=', ..] => (Kind::LessOrEqual, 2),
        [b'<', ..] => (Kind::Less, 1),
        [b'>', b'=', ..] => (Kind::GreaterOrEqual, 2),
        [b'>', ..] => (Kind::Greater, 1),
        [b'+', b'=', ..] => (Kind::PlusAssign, 2),
        [b'+', ..] => (Kind::Plus, 1),
        [b'-', b'>', ..] => (Kind::Arrow, 2),
        [b'-', ..] => (Kind::Minus, 1),
        [b'*', ..] => (Kind::Star, 1),
        [b'/', ..] => (Kind::Slash, 1),
        [b'%', ..] => (Kind::Percent, 1),
        _ => return None,
    })
}
