//! Writes the rows of a query.

use std::io::{self, Write};

use super::{Place, escape};
use crate::engine::Cell;

/// Raised only by a change that breaks a reader.
const VERSION: u32 = 1;
/// A wider cell pushes its own row out of line, rather than widening all.
const WIDEST_COLUMN: usize = 70;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum RowFormat {
    /// Aligned columns under the names of the variables
    #[value(alias = "pretty")]
    Table,
    /// Cells with tabs between them, and no heading
    Concise,
    /// One versioned JSON document
    Json,
}

pub fn write_rows(
    format: RowFormat,
    columns: &[String],
    rows: &[Vec<Cell>],
    out: &mut impl Write,
) -> io::Result<()> {
    let texts = rows
        .iter()
        .map(|row| row.iter().map(text).collect::<Vec<_>>());
    match format {
        RowFormat::Table if rows.is_empty() => Ok(()),
        RowFormat::Table => {
            let lines: Vec<_> = [columns.to_vec()].into_iter().chain(texts).collect();
            out.write_all(aligned(&lines).as_bytes())
        }
        RowFormat::Concise => texts
            .into_iter()
            .try_for_each(|row| writeln!(out, "{}", escape::line(&row.join("\t")))),
        RowFormat::Json => {
            let object =
                |row: &Vec<Cell>| columns.iter().cloned().zip(row.iter().map(json)).collect();
            let rows: Vec<serde_json::Map<_, _>> = rows.iter().map(object).collect();
            super::write_json(
                &serde_json::json!({ "version": VERSION, "columns": columns, "rows": rows }),
                out,
            )
        }
    }
}

/// The lines, with their cells under one another.
pub(super) fn aligned(lines: &[Vec<String>]) -> String {
    let mut widths = vec![0; lines.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in lines.iter().flat_map(|line| line.iter().enumerate()) {
        widths[column] = widths[column].max(cell.chars().count().min(WIDEST_COLUMN));
    }
    let line = |cells: &Vec<String>| {
        let padded = cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell:width$}  "));
        escape::line(padded.collect::<String>().trim_end()) + "\n"
    };
    lines.iter().map(line).collect()
}

fn text(cell: &Cell) -> String {
    match json(cell) {
        serde_json::Value::String(text) => escape::text(&text).replace('\t', "\\t"),
        other => other.to_string(),
    }
}

fn json(cell: &Cell) -> serde_json::Value {
    match cell {
        Cell::Node(location) => Place::of(location).to_string().into(),
        Cell::Number(number) => (*number).into(),
        Cell::Flag(truth) => (*truth).into(),
        Cell::Text(text) => text.as_str().into(),
    }
}
