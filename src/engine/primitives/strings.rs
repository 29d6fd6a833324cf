//! Strings.

use super::{count, holds};
use crate::datalog::runtime::Value;
use crate::engine::worker::Worker;

pub fn starts_with(_: &mut Worker, text: Value, prefix: Value) -> Option<Value> {
    holds(text.as_str().starts_with(prefix.as_str()))
}

pub fn ends_with(_: &mut Worker, text: Value, suffix: Value) -> Option<Value> {
    holds(text.as_str().ends_with(suffix.as_str()))
}

pub fn contains(_: &mut Worker, text: Value, part: Value) -> Option<Value> {
    holds(text.as_str().contains(part.as_str()))
}

pub fn strip_prefix(worker: &mut Worker, text: Value, prefix: Value) -> Option<Value> {
    Some(
        worker
            .state
            .string(text.as_str().strip_prefix(prefix.as_str())?),
    )
}

pub fn strip_suffix(worker: &mut Worker, text: Value, suffix: Value) -> Option<Value> {
    Some(
        worker
            .state
            .string(text.as_str().strip_suffix(suffix.as_str())?),
    )
}

pub fn trim(worker: &mut Worker, text: Value) -> Option<Value> {
    Some(worker.state.string(text.as_str().trim()))
}

pub fn split(worker: &mut Worker, text: Value, separator: Value) -> Option<Value> {
    let separator = separator.as_str();
    // An empty separator also matches at both ends.
    let parts = text
        .as_str()
        .split(separator)
        .filter(|part| !(separator.is_empty() && part.is_empty()));
    Some(worker.state.collect(parts.map(Value::string)))
}

pub fn join(worker: &mut Worker, parts: Value, separator: Value) -> Option<Value> {
    let parts: Vec<_> = parts.items().map(Value::as_str).collect();
    let separator = separator.as_str();
    worker
        .state
        .expect_string(parts.iter().map(|part| part.len() + separator.len()).sum());
    Some(worker.state.string(&parts.join(separator)))
}

pub fn replace(worker: &mut Worker, text: Value, old: Value, new: Value) -> Option<Value> {
    let (text, old, new) = (text.as_str(), old.as_str(), new.as_str());
    worker
        .state
        .expect_string(text.matches(old).count() * new.len());
    Some(worker.state.string(&text.replace(old, new)))
}

pub fn lower(worker: &mut Worker, text: Value) -> Option<Value> {
    Some(worker.state.string(&text.as_str().to_lowercase()))
}

pub fn upper(worker: &mut Worker, text: Value) -> Option<Value> {
    Some(worker.state.string(&text.as_str().to_uppercase()))
}

pub fn text_length(_: &mut Worker, text: Value) -> Option<Value> {
    count(text.as_str().chars().count())
}

pub fn quote(worker: &mut Worker, text: Value) -> Option<Value> {
    let mut literal = String::from('"');
    for character in text.as_str().chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => literal.extend(character.escape_default()),
            '\u{2028}' | '\u{2029}' => literal += &format!("\\u{:04x}", u32::from(character)),
            _ if character.is_control() => literal += &format!("\\x{:02x}", u32::from(character)),
            _ => literal.push(character),
        }
    }
    literal.push('"');
    Some(worker.state.string(&literal))
}

pub fn parse_integer(_: &mut Worker, text: Value) -> Option<Value> {
    Value::checked_int(text.as_str().parse().ok()?)
}
