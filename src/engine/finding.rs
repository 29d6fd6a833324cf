//! What a run reports: plain data, which outlives the session that made it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
    pub(super) fn sort_key(&self) -> impl Ord {
        let labels = self.labels.iter();
        let labels: Vec<_> = labels
            .map(|label| (label.location.sort_key(), &label.message))
            .collect();
        let (path, start, end) = self.location.sort_key();
        (path, start, &self.code, &self.message, end, labels)
    }
}

impl Location {
    fn sort_key(&self) -> (&std::ffi::OsStr, usize, usize) {
        (self.file.path.as_os_str(), self.span.start, self.span.end)
    }
}
