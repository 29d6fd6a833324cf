//! The formats of GitHub's annotations and GitLab's code quality reports.

use serde_json::{Value, json};

use super::fingerprint::fingerprints;
use super::{Place, escape};
use crate::engine::{Finding, Severity};

/// One workflow command. Its message repeats the place, since the log shows nothing else of it.
pub fn github(finding: &Finding) -> String {
    let data = |text: &str| escape::text(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let command = match finding.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "notice",
    };
    let place = Place::of(&finding.location);
    let (start, end) = place.on_disk();
    let mut line = format!(
        "::{command} title={},file={},line={},endLine={}",
        property(&finding.code),
        property(&place.path),
        start.line,
        end.line,
    );
    // GitHub takes columns only within one line.
    if start.line == end.line {
        line += &format!(",col={},endColumn={}", start.column, end.column);
    }
    line += &format!("::{}", data(&format!("{place}: {}", finding.message)));
    for label in &finding.labels {
        line += &format!(
            "%0A{}",
            data(&escape::line(&format!(
                "{}: {}",
                Place::of(&label.location),
                label.message
            )))
        );
    }
    line
}

pub fn gitlab(findings: &[Finding]) -> Value {
    let issue = |(finding, fingerprint): (&Finding, String)| {
        let place = Place::of(&finding.location);
        let (start, end) = place.on_disk();
        json!({
            "check_name": finding.code,
            "description": place.qualify(&finding.message),
            "severity": match finding.severity {
                Severity::Error => "major",
                Severity::Warning => "minor",
                Severity::Info => "info",
            },
            "fingerprint": fingerprint,
            "location": { "path": place.path, "positions": { "begin": start, "end": end } },
        })
    };
    findings
        .iter()
        .zip(fingerprints(findings))
        .map(issue)
        .collect()
}
