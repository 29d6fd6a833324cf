//! Reads the prefix and the escapes of a string literal.

/// What the prefix and the quotes of a literal say.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub raw: bool,
    pub bytes: bool,
    pub template: bool,
    /// Doubled braces stand for one.
    pub formatted: bool,
    pub prefix: usize,
    pub quotes: usize,
}

impl Style {
    pub fn of(literal: &str) -> Self {
        let mut style = Self::default();
        for letter in literal.bytes().take_while(u8::is_ascii_alphabetic) {
            style.prefix += 1;
            match letter.to_ascii_lowercase() {
                b'r' => style.raw = true,
                b'b' => style.bytes = true,
                b'f' => style.formatted = true,
                b't' => (style.formatted, style.template) = (true, true),
                _ => {}
            }
        }
        style.quotes = if matches!(&literal.as_bytes()[style.prefix..], [a, b, c, ..] if a == b && b == c)
        {
            3
        } else {
            1
        };
        style
    }

    /// What stands between the quotes of a whole literal.
    pub fn content(self, literal: &str) -> &str {
        literal
            .get(self.prefix + self.quotes..literal.len().saturating_sub(self.quotes))
            .unwrap_or_default()
    }

    /// Adds the value of `text` to `value`. Of bytes, each becomes one character.
    pub fn unescape(self, text: &str, value: &mut String) -> Result<(), &'static str> {
        if self.bytes && !text.is_ascii() {
            return Err("a bytes literal can hold only ASCII characters");
        }
        let special = |next: char| {
            (next == '\\' && !self.raw) || (self.formatted && matches!(next, '{' | '}'))
        };
        let mut rest = text;
        while let Some(at) = rest.find(special) {
            value.push_str(&rest[..at]);
            let (mark, after) = rest[at..].split_at(1);
            rest = if mark == "\\" {
                self.escape(after, value)?
            } else {
                value.push_str(mark);
                after.strip_prefix(mark).unwrap_or(after)
            };
        }
        value.push_str(rest);
        Ok(())
    }

    /// Reads the escape after a backslash, and gives what follows it.
    fn escape<'a>(self, text: &'a str, value: &mut String) -> Result<&'a str, &'static str> {
        let hexadecimal = |count: usize| {
            let digits = text
                .get(1..=count)
                .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
            let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
            code.map(|code| (code, count + 1))
                .ok_or("this string has an escape with too few hexadecimal digits")
        };
        let (code, length) = match text.as_bytes().first() {
            Some(b'\n') => return Ok(&text[1..]),
            Some(&same @ (b'\\' | b'\'' | b'"')) => (u32::from(same), 1),
            Some(b'a') => (7, 1),
            Some(b'b') => (8, 1),
            Some(b't') => (9, 1),
            Some(b'n') => (10, 1),
            Some(b'v') => (11, 1),
            Some(b'f') => (12, 1),
            Some(b'r') => (13, 1),
            Some(b'0'..=b'7') => {
                let digits = text.chars().take(3).map_while(|digit| digit.to_digit(8));
                let (code, length) = digits.fold((0, 0), |(code, length), digit| {
                    (code * 8 + digit, length + 1)
                });
                (if self.bytes { code % 256 } else { code }, length)
            }
            Some(b'x') => hexadecimal(2)?,
            Some(b'u') if !self.bytes => hexadecimal(4)?,
            Some(b'U') if !self.bytes => hexadecimal(8)?,
            Some(b'N') if !self.bytes => {
                let (name, _) = text
                    .strip_prefix("N{")
                    .and_then(|rest| rest.split_once('}'))
                    .ok_or("`\\N` must be followed by a name in braces")?;
                // A name that is unknown here may be known to a Python with a later Unicode.
                (
                    u32::from(character_named(name).unwrap_or(char::REPLACEMENT_CHARACTER)),
                    name.len() + 3,
                )
            }
            _ => (u32::from(b'\\'), 0),
        };
        if code > u32::from(char::MAX) {
            return Err("this string has an escape past U+10FFFF");
        }
        // A lone surrogate cannot be kept in UTF-8.
        value.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
        Ok(&text[length..])
    }
}

fn character_named(name: &str) -> Option<char> {
    let plausible = name.starts_with(|first: char| first.is_ascii_alphabetic()) && name.is_ascii();
    plausible.then(|| unicode_names2::character(name)).flatten()
}
