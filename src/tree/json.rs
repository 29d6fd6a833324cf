//! Writes a tree as one line of JSON.

use std::fmt::Write;

use super::{Document, LiteralKind, Stored};

/// Raised only by a change that breaks a reader.
const VERSION: u32 = 1;
const STACK_NEEDED: usize = 64 << 10;
const STACK_ADDED: usize = 4 << 20;

impl Document {
    /// The line that `analyze ast` prints, without its line end.
    pub fn to_json(&self) -> String {
        let mut out = String::with_capacity(160 * self.nodes.len());
        let _ = write!(out, "{{\"version\":{VERSION},\"path\":");
        write_text(&self.path.to_string_lossy(), &mut out);
        out.push_str(",\"tree\":");
        self.write_node(0, &mut out);
        out.push('}');
        out
    }

    fn write_node(&self, index: usize, out: &mut String) {
        let node = self.node(index);
        out.push_str("{\"node\":");
        write_text(node.class, out);
        if let Some(at) = node.position {
            let _ = write!(
                out,
                ",\"lineno\":{},\"col_offset\":{},\"end_lineno\":{},\"end_col_offset\":{}",
                at.lineno, at.col_offset, at.end_lineno, at.end_col_offset
            );
        }
        for (name, value) in node.fields {
            out.push(',');
            write_text(name, out);
            out.push(':');
            self.write_value(value, out);
        }
        out.push('}');
    }

    fn write_value(&self, value: &Stored, out: &mut String) {
        match value {
            Stored::None => out.push_str("null"),
            Stored::Node(index) => {
                stacker::maybe_grow(STACK_NEEDED, STACK_ADDED, || self.write_node(*index, out))
            }
            Stored::Marker(class) => out.extend(["{\"node\":\"", class, "\"}"]),
            Stored::List(items) => {
                out.push('[');
                for (index, item) in items.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { "," });
                    self.write_value(item, out);
                }
                out.push(']');
            }
            Stored::Text(text) => write_text(text, out),
            Stored::Flag(truth) => out.push_str(if *truth { "true" } else { "false" }),
            Stored::Number(number) => out.push_str(&number.to_string()),
            Stored::Literal(kind, text) => {
                out.extend(["{\"literal\":\"", kind_name(*kind), "\",\"text\":"]);
                write_text(text, out);
                out.push('}');
            }
        }
    }
}

fn kind_name(kind: LiteralKind) -> &'static str {
    match kind {
        LiteralKind::Int => "int",
        LiteralKind::Float => "float",
        LiteralKind::Complex => "complex",
        LiteralKind::Bytes => "bytes",
        LiteralKind::Ellipsis => "ellipsis",
    }
}

/// The output is ASCII, so nothing in checked code can end a line for some reader or command a
/// terminal. `#` is escaped before `#`, since a CI runner obeys `##[`.
fn write_text(text: &str, out: &mut String) {
    out.push('"');
    if text
        .bytes()
        .all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\' | b'#'))
    {
        out.push_str(text);
    } else {
        for character in text.chars() {
            match character {
                '"' | '\\' => out.extend(['\\', character]),
                '\n' => out.push_str("\\n"),
                ' '..='~' if !(character == '#' && out.ends_with('#')) => out.push(character),
                _ => {
                    for unit in character.encode_utf16(&mut [0; 2]) {
                        let _ = write!(out, "\\u{unit:04x}");
                    }
                }
            }
        }
    }
    out.push('"');
}
