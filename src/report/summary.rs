//! Counts of findings: the closing line, and the table of `--statistics`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Report, severity_name};
use crate::engine::Severity;

/// `1 file`, `2 files`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `hidden` findings were in the baseline.
pub fn summary(report: &Report, hidden: usize) -> String {
    let count = |severity| {
        report
            .findings
            .iter()
            .filter(|finding| finding.severity == severity)
            .count()
    };
    let found = match (count(Severity::Error), count(Severity::Warning)) {
        (0, 0) => "No errors".to_owned(),
        (errors, 0) => counted(errors, "error"),
        (0, warnings) => counted(warnings, "warning"),
        (errors, warnings) => format!(
            "{} and {}",
            counted(errors, "error"),
            counted(warnings, "warning")
        ),
    };
    let known = if hidden > 0 {
        format!(" ({hidden} hidden by the baseline)")
    } else {
        String::new()
    };
    format!("{found} in {}{known}", counted(report.files, "file"))
}

/// A line for each check that found something, the most frequent first.
pub fn statistics(report: &Report) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for finding in report.findings {
        *counts.entry((&finding.code, finding.severity)).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|(_, count)| Reverse(*count));
    let width = counts
        .first()
        .map_or(0, |(_, count)| count.to_string().len());
    let line = |((code, severity), count)| {
        format!("{count:>width$}  {}[{code}]\n", severity_name(severity))
    };
    counts.into_iter().map(line).collect()
}
