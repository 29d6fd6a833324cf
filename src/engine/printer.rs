//! Spells any value of the rules for a reader, through its `#[display]` judgment if it has one.

use super::finding::Location;
use super::sources::{Planned, written_name};
use super::worker::Worker;
use crate::datalog::plan::{JudgmentId, Tag};
use crate::datalog::runtime::{LIST, Machine, TUPLE, Value, View};

pub struct Printer<'p> {
    pub planned: &'p Planned,
    pub node: &'p (dyn Fn(&Location) -> String + Sync),
    /// A longer text is cut to so many characters. Terms share their parts, so one may be of any length.
    pub longest: usize,
    /// A variant that holds others, and has no `#[display]`, is only named.
    pub is_brief: bool,
}

impl Printer<'_> {
    pub fn text(&self, worker: &mut Worker, value: Value) -> String {
        let mut text = String::new();
        self.write(worker, value, &mut text);
        clipped(&text, self.longest)
    }

    /// The same, but a string has no quotes.
    pub fn bare_text(&self, worker: &mut Worker, value: Value) -> String {
        match value.as_symbol() {
            Some(text) => clipped(text.as_str(), self.longest),
            None => self.text(worker, value),
        }
    }

    fn display(&self, tag: Tag) -> Option<JudgmentId> {
        *self.planned.program.displays.get(tag.index())?
    }

    /// Some part of the value, not far down, has a `#[display]`.
    pub fn is_displayed(&self, value: Value, levels: u32) -> bool {
        match value.view() {
            View::Compound(tag, _) if self.display(tag).is_some() => true,
            View::Compound(_, mut parts) if levels > 0 => {
                parts.any(|part| self.is_displayed(part, levels - 1))
            }
            _ => false,
        }
    }

    fn write(&self, worker: &mut Worker, value: Value, out: &mut String) {
        match value.view() {
            View::Int(number) => out.push_str(&number.to_string()),
            View::Bool(truth) => out.push_str(&truth.to_string()),
            View::Str(text) => out.push_str(&format!("{:?}", text.as_str())),
            View::Node => out.push_str(&(self.node)(&worker.modules.location(value))),
            View::Compound(LIST, items) => self.write_all(worker, items, ['[', ']'], out),
            View::Compound(TUPLE, items) => self.write_all(worker, items, ['(', ')'], out),
            View::Compound(tag, fields) => {
                if let Some(text) = self
                    .display(tag)
                    .and_then(|display| worker.ask(display, &[value]))
                {
                    return out.push_str(text.as_str());
                }
                let names = &self.planned.rules.catalog().numbering.constructors;
                out.push_str(names.get(tag.index()).map_or("", |name| written_name(name)));
                if self.is_brief && fields.clone().any(|field| self.is_intricate(field)) {
                    out.push_str("(…)");
                } else if fields.length() > 0 {
                    self.write_all(worker, fields, ['(', ')'], out);
                }
            }
        }
    }

    fn is_intricate(&self, value: Value) -> bool {
        matches!(value.view(), View::Compound(tag, parts)
            if tag != LIST && parts.length() > 1 && self.display(tag).is_none())
    }

    fn write_all(
        &self,
        worker: &mut Worker,
        values: impl Iterator<Item = Value>,
        [open, close]: [char; 2],
        out: &mut String,
    ) {
        out.push(open);
        for (index, value) in values.enumerate() {
            if out.len() > char::MAX_LEN_UTF8 * self.longest {
                return;
            }
            out.push_str(if index == 0 { "" } else { ", " });
            self.write(worker, value, out);
        }
        out.push(close);
    }
}

pub(super) fn clipped(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
