//! Puts a claim in words: by its phrase in `rules/explanations.dl`, or else as a rule would write it.

use rustc_hash::FxHashMap;

use crate::datalog::interpret::Claim;
use crate::datalog::plan::Catalog;
use crate::datalog::runtime::{TUPLE, Value, View};
use crate::engine::finding::Location;
use crate::engine::printer::{Printer, clipped};
use crate::engine::worker::Worker;

const LONGEST_SOURCE: usize = 40;

/// The second column of a constant relation by its first, or the first by itself if it has only one.
pub fn table(worker: &mut Worker, relation: &str) -> FxHashMap<&'static str, &'static str> {
    let rules = worker.rules;
    let is_constant = rules
        .relation(relation)
        .is_some_and(|id| !rules.homes.is_per_module(id));
    let rows = is_constant
        .then(|| worker.rows_by_name(relation, Value::EMPTY))
        .flatten();
    let pair = |row: Vec<Value>| Some((row.first()?.as_str(), row.last()?.as_str()));
    rows.into_iter().flatten().filter_map(pair).collect()
}

/// The Python at a location, and where it is. `home` is the path that goes without saying.
pub fn python(at: &Location, home: &str) -> String {
    let path = at.file.path.to_string_lossy();
    let source = at.file.text.get(at.span.clone()).unwrap_or_default();
    let shown = match source.split_once('\n') {
        _ if source.is_empty() => return path.into_owned(),
        Some((first, _)) => format!("{}…", clipped(first, LONGEST_SOURCE).trim_end_matches('…')),
        None => clipped(source, LONGEST_SOURCE),
    };
    let file = if path == home {
        String::new()
    } else {
        format!("{path}:")
    };
    format!("`{shown}` at {file}{}:{}", at.start.line, at.start.column)
}

/// The name of the claim's definition in the plan.
pub fn name<'c>(catalog: &'c Catalog, claim: &Claim) -> &'c str {
    match claim {
        Claim::Answer { judgment, .. } | Claim::ViewRow { view: judgment, .. } => {
            &catalog.numbering.judgments[judgment.index()]
        }
        Claim::Row { relation, .. } => &catalog.numbering.relations[relation.index()],
    }
}

/// The inputs of a question, or the columns of a row.
pub fn columns(claim: &Claim) -> Vec<Value> {
    match claim {
        Claim::Answer { inputs, .. } | Claim::Row { row: inputs, .. } => inputs.clone(),
        Claim::ViewRow { inputs, row, .. } => match row.view() {
            View::Compound(TUPLE, outputs) => inputs.iter().copied().chain(outputs).collect(),
            _ => inputs.iter().chain([row]).copied().collect(),
        },
    }
}

/// `name(inputs) = answer`.
pub fn as_rule(worker: &mut Worker, printer: &Printer, name: &str, claim: &Claim) -> String {
    let columns: Vec<_> = columns(claim)
        .into_iter()
        .map(|value| printer.text(worker, value))
        .collect();
    let call = format!("{name}({})", columns.join(", "));
    match claim {
        Claim::Answer { answer: None, .. } => format!("{call} fails"),
        Claim::Answer {
            answer: Some(answer),
            ..
        } if *answer != Value::TRUE => format!("{call} = {}", printer.text(worker, *answer)),
        _ => call,
    }
}

/// The phrase, with the columns for `{1}`, `{2}` and so on, and the answer for `{result}`.
pub fn as_phrase(worker: &mut Worker, printer: &Printer, phrase: &str, claim: &Claim) -> String {
    let columns = columns(claim);
    let value = |key: &str| match (key, claim) {
        ("result", Claim::Answer { answer, .. }) => *answer,
        _ => columns
            .get(key.parse::<usize>().ok()?.checked_sub(1)?)
            .copied(),
    };
    let mut parts = phrase.split('{');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part
            .split_once('}')
            .and_then(|(key, rest)| Some((value(key)?, rest)))
        {
            Some((value, rest)) => text.extend([&printer.bare_text(worker, value), rest]),
            None => text.extend(["{", part]),
        }
    }
    text
}
