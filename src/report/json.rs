//! The JSON report. `docs/formats.md` describes it, and later releases must read what this one wrote.

use serde::{Deserialize, Serialize};

use super::{Place, Report, severity_name};
use crate::engine::{Finding, Label};

const VERSION: u32 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub struct JsonReport {
    pub version: u32,
    /// How many files were checked.
    pub files: usize,
    pub findings: Vec<JsonFinding>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct JsonFinding {
    pub code: String,
    pub severity: String,
    pub message: String,
    pub span: Place,
    pub labels: Vec<JsonLabel>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct JsonLabel {
    pub message: String,
    pub span: Place,
}

impl JsonReport {
    pub fn new(report: &Report) -> Self {
        let label = |label: &Label| JsonLabel {
            message: label.message.clone(),
            span: Place::of(&label.location),
        };
        let finding = |finding: &Finding| JsonFinding {
            code: finding.code.clone(),
            severity: severity_name(finding.severity).to_owned(),
            message: finding.message.clone(),
            span: Place::of(&finding.location),
            labels: finding.labels.iter().map(label).collect(),
        };
        Self {
            version: VERSION,
            files: report.files,
            findings: report.findings.iter().map(finding).collect(),
        }
    }
}
