//! Positions as a user counts them, which in a notebook is by cell.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::engine::{Location, Position};
use crate::project::notebook;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub path: String,
    /// Counted from 1 over all cells. Lines are then counted within the cell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cell: Option<u32>,
    pub start: Point,
    /// Just past the last character.
    pub end: Point,
}

/// Both are counted from 1, and the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Point {
    pub line: u32,
    pub column: u32,
}

impl Place {
    pub fn of(location: &Location) -> Self {
        let path = location.file.path.to_string_lossy().into_owned();
        let cell = path
            .ends_with(".ipynb")
            .then(|| notebook::cell_at(&location.file.text, location.span.start))
            .flatten();
        let lines_before = cell.map_or(0, |(_, lines)| lines);
        let point = |position: Position| Point {
            line: position.line.saturating_sub(lines_before).max(1),
            column: position.column,
        };
        Self {
            path,
            cell: cell.map(|(number, _)| number),
            start: point(location.start),
            end: point(location.end),
        }
    }

    /// The path, with the cell if there is one.
    pub fn unit(&self) -> String {
        match self.cell {
            Some(cell) => format!("{}:cell {cell}", self.path),
            None => self.path.clone(),
        }
    }

    /// The span in the file on disk. A notebook is JSON there, so its findings stand at the top.
    pub(super) fn on_disk(&self) -> (Point, Point) {
        let top = Point { line: 1, column: 1 };
        if self.cell.is_some() {
            (top, top)
        } else {
            (self.start, self.end)
        }
    }

    /// `message`, with the position that [`Self::on_disk`] cannot give.
    pub(super) fn qualify(&self, message: &str) -> String {
        match self.cell {
            Some(cell) => format!("cell {cell}, line {}: {message}", self.start.line),
            None => message.to_owned(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{}:{}:{}",
            self.unit(),
            self.start.line,
            self.start.column
        )
    }
}
