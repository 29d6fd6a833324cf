//! SARIF 2.1.0, the format of code scanning services.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use serde_json::{Value, json};

use super::fingerprint::fingerprints;
use super::{Place, Report};
use crate::datalog::plan::Check;
use crate::engine::{Finding, Location, Severity};

pub fn log(report: &Report) -> Value {
    let codes: BTreeSet<_> = report
        .findings
        .iter()
        .map(|finding| finding.code.as_str())
        .collect();
    let rules = codes
        .iter()
        .map(|code| rule(code, report.checks.iter().find(|check| check.code == *code)));
    let results = report
        .findings
        .iter()
        .zip(fingerprints(report.findings))
        .map(result);
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "analyze",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules.collect::<Value>(),
            }},
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Value>(),
        }],
    })
}

fn rule(code: &str, check: Option<&Check>) -> Value {
    let Some(check) = check else {
        return json!({ "id": code });
    };
    let manual = Some(check.documentation.trim())
        .filter(|text| !text.is_empty())
        .unwrap_or(code);
    let opening = manual
        .split("\n\n")
        .next()
        .unwrap_or_default()
        .replace('\n', " ");
    let sentence = opening
        .split_inclusive(". ")
        .next()
        .unwrap_or_default()
        .trim_end();
    json!({
        "id": code,
        "shortDescription": message(sentence),
        "fullDescription": message(&opening),
        "help": { "text": literal(manual), "markdown": literal(manual) },
        "defaultConfiguration": { "level": level(check.severity) },
        "properties": { "tags": check.groups.iter().collect::<BTreeSet<_>>() },
    })
}

fn result((finding, fingerprint): (&Finding, String)) -> Value {
    let mut result = json!({
        "ruleId": finding.code,
        "level": level(finding.severity),
        "message": message(&Place::of(&finding.location).qualify(&finding.message)),
        "locations": [{ "physicalLocation": physical(&finding.location) }],
        "partialFingerprints": { "analyze/v1": fingerprint },
    });
    let step = |location: &Location, text: &str| json!({ "physicalLocation": physical(location), "message": message(&Place::of(location).qualify(text)) });
    let (own, others): (Vec<_>, Vec<_>) = finding
        .labels
        .iter()
        .partition(|label| label.location == finding.location);
    let mut steps: Vec<_> = others
        .iter()
        .map(|label| step(&label.location, &label.message))
        .collect();
    if steps.is_empty() {
        return result;
    }
    let numbered = |(id, mut step): (usize, Value)| {
        step["id"] = id.into();
        step
    };
    result["relatedLocations"] = steps.iter().cloned().enumerate().map(numbered).collect();
    // The labels of an audit are the path that leads to the finding.
    steps.push(step(
        &finding.location,
        own.first().map_or(&finding.message, |label| &label.message),
    ));
    let steps: Value = steps
        .into_iter()
        .map(|step| json!({ "location": step }))
        .collect();
    result["codeFlows"] = json!([{ "threadFlows": [{ "locations": steps }] }]);
    result
}

fn physical(location: &Location) -> Value {
    let place = Place::of(location);
    let (start, end) = place.on_disk();
    json!({
        "artifactLocation": { "uri": uri(&place.path) },
        "region": { "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column },
    })
}

fn uri(path: &str) -> String {
    let mut uri = String::from(if Path::new(path).is_absolute() {
        "file://"
    } else {
        ""
    });
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(char::from(byte));
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}

/// In a SARIF message, `[text](target)` is a link.
fn message(text: &str) -> Value {
    let mut text = literal(text);
    if text.contains("](") {
        text = text
            .replace('\\', "\\\\")
            .replace('[', "\\[")
            .replace(']', "\\]");
    }
    json!({ "text": text })
}

/// In any SARIF text, `{0}` is a placeholder.
fn literal(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "note",
    }
}
