//! Answers a query: premises become the one rule of a relation, with a column for each variable.

use std::cmp::Ordering;

use super::error::{LoadError, RunError};
use super::finding::Location;
use super::layers::{self, SourceText};
use super::options::RuleOptions;
use super::printer::Printer;
use super::rules;
use super::session::Session;
use super::sources::{Planned, Sources};
use super::vocabulary::Python;
use super::worker::Worker;
use crate::datalog::front::query_variables;
use crate::datalog::plan::{SHADOWING, Span};
use crate::datalog::runtime::{Value, View};

const FILE: &str = "<query>";
const RELATION: &str = "rows_of_the_query";
const LONGEST_CELL: usize = 10_000;

/// A query that is ready to run.
pub struct Query {
    pub planned: Planned,
    /// The variables, but for those that begin with `_`.
    pub columns: Vec<String>,
}

/// One value of a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    Node(Location),
    Number(i64),
    Flag(bool),
    /// A string, or any other value as it prints.
    Text(String),
}

impl Query {
    pub fn load(options: &RuleOptions, premises: &str) -> Result<Self, LoadError> {
        let premises = premises.trim_end().trim_end_matches(';');
        let mut sources = Sources::load(options)?;
        let opening = format!("{RELATION}() <-- ");
        add_rule(&mut sources, &opening, premises);
        let files = sources.files();
        let mut variables = query_variables(&layers::sources(&files), &Python { primitives: None })
            .map_err(|errors| as_written(rules::mistakes(&files, errors), &opening, premises))?;
        variables.retain(|(name, _)| !name.starts_with('_'));

        let columns: Vec<_> = variables.iter().map(|(name, _)| name.clone()).collect();
        let declared: Vec<_> = variables
            .iter()
            .map(|(name, of)| format!("{name}: {of}"))
            .collect();
        let opening = match columns.is_empty() {
            true => format!("relation {RELATION}(holds: Bool); {RELATION}(true) <-- "),
            false => format!(
                "relation {RELATION}({}); {RELATION}({}) <-- ",
                declared.join(", "),
                columns.join(", ")
            ),
        };
        add_rule(&mut sources, &opening, premises);
        let planned = sources
            .plan(options)
            .map_err(|error| as_written(error, &opening, premises))?;
        let columns = if columns.is_empty() {
            vec!["holds".to_owned()]
        } else {
            columns
        };
        Ok(Self { planned, columns })
    }
}

fn add_rule(sources: &mut Sources, opening: &str, premises: &str) {
    sources.layers.overlay(vec![SourceText {
        name: format!("{FILE}.dl").into(),
        shown: FILE.to_owned(),
        // The premises may end in a comment.
        text: format!("{opening}{premises}\n;").into(),
        added: true,
    }]);
}

/// Makes the mistakes in the query point into the text that the user wrote.
fn as_written(mut error: LoadError, opening: &str, premises: &str) -> LoadError {
    if let LoadError::Rules { files, errors } = &mut error
        && let Some(index) = files.iter().position(|file| file.path == FILE)
    {
        files[index].text = premises.to_owned();
        let shifted = |offset: u32| {
            (offset as usize)
                .saturating_sub(opening.len())
                .min(premises.len()) as u32
        };
        let shift = |span: &mut Span| {
            if span.file as usize == index {
                (span.start, span.end) = (shifted(span.start), shifted(span.end));
            }
        };
        for error in errors {
            if error.span.file as usize == index
                && error.span.start as usize > opening.len() + premises.len()
            {
                error.message = error
                    .message
                    .replace("found `;`", "found the end of the query");
            }
            shift(&mut error.span);
            error.labels.iter_mut().for_each(|(span, _)| shift(span));
        }
    }
    error
}

impl Session<'_> {
    /// The sorted rows of a query, whose rules must be this session's.
    pub fn answer(&self, threads: usize, query: &Query) -> Result<Vec<Vec<Cell>>, RunError> {
        let relation = self
            .rules
            .relation(&format!("{RELATION}{SHADOWING}"))
            .or(self.rules.relation(RELATION));
        let relation =
            relation.ok_or_else(|| RunError::Internal("the query has no relation".to_owned()))?;
        let printer = Printer {
            planned: &query.planned,
            node: &|at| {
                format!(
                    "{}:{}:{}",
                    at.file.path.display(),
                    at.start.line,
                    at.start.column
                )
            },
            longest: LONGEST_CELL,
            is_brief: false,
        };
        let per_module = self.rules.homes.is_per_module(relation);
        let rows = |worker: &mut Worker, module: Value| -> Vec<Vec<Cell>> {
            let table =
                (per_module == module.is_node()).then(|| worker.present_table(relation, module));
            let cells = |row: &[Value]| {
                row.iter()
                    .map(|value| Cell::of(worker, &printer, *value))
                    .collect()
            };
            table
                .iter()
                .flat_map(|table| table.rows())
                .map(cells)
                .collect()
        };
        let (outcomes, mut all) = self.in_last_round(threads, |round, schedule| {
            round.run(schedule, &[relation], rows, |worker| {
                rows(worker, Value::EMPTY)
            })
        })?;
        all.extend(self.all_of(outcomes)?.into_iter().flatten());
        all.sort();
        all.dedup_by(|left, right| Ord::cmp(&*left, &*right).is_eq());
        Ok(all)
    }
}

impl Cell {
    fn of(worker: &mut Worker, printer: &Printer, value: Value) -> Self {
        match value.view() {
            View::Node => Self::Node(worker.modules.location(value)),
            View::Int(number) => Self::Number(number),
            View::Bool(truth) => Self::Flag(truth),
            View::Str(text) => Self::Text(text.as_str().to_owned()),
            View::Compound(..) => Self::Text(printer.text(worker, value)),
        }
    }
}

/// The cells of a column are all of one sort.
impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Node(left), Self::Node(right)) => left.key().cmp(&right.key()),
            (Self::Number(left), Self::Number(right)) => left.cmp(right),
            (Self::Flag(left), Self::Flag(right)) => left.cmp(right),
            (Self::Text(left), Self::Text(right)) => left.cmp(right),
            _ => Ordering::Equal,
        }
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
