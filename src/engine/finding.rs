//! What a run reports: plain data, which outlives the session that made it.

use std::cmp::Ordering;
use std::ffi::OsStr;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use crate::datalog::plan::Severity;

/// One row of a check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub location: Location,
    pub code: String,
    pub severity: Severity,
    pub message: String,
    /// A label at the finding's own location is the text to show under it.
    pub labels: Vec<Label>,
}

/// A remark on a place, which may lie in another file than its finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub location: Location,
    pub message: String,
}

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: Arc<SourceFile>,
    /// Bytes of the file's `text`.
    pub span: Range<usize>,
    pub start: Position,
    pub end: Position,
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// A Python file with its decoded text.
#[derive(Debug, PartialEq, Eq)]
pub struct SourceFile {
    /// As the project gives it. That of an embedded stub names no file on disk.
    pub path: PathBuf,
    pub text: String,
}

impl Finding {
    /// Orders findings by path, place, code and text.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        fn labels(finding: &Finding) -> impl Iterator<Item = impl Ord> {
            finding
                .labels
                .iter()
                .map(|label| (label.location.key(), &label.message))
        }
        self.key()
            .cmp(&other.key())
            .then_with(|| labels(self).cmp(labels(other)))
    }

    /// They differ at most in their labels.
    pub(super) fn says_the_same(&self, other: &Self) -> bool {
        self.key() == other.key()
    }

    fn key(&self) -> (&OsStr, usize, &str, &str, usize) {
        let (path, start, end) = self.location.key();
        (path, start, &self.code, &self.message, end)
    }
}

impl Location {
    pub(super) fn key(&self) -> (&OsStr, usize, usize) {
        (self.file.path.as_os_str(), self.span.start, self.span.end)
    }
}
