//! Turns findings into what people and their tools read.
//!
//! A [`Policy`] sets each finding's severity, a [`Baseline`] hides the known ones, and a [`Report`]
//! writes the rest in some [`Format`].

mod baseline;
mod ci;
pub mod escape;
mod excerpt;
mod explanation;
mod fingerprint;
mod json;
mod place;
mod policy;
mod pretty;
mod problems;
pub mod reference;
mod rows;
mod sarif;
mod summary;
mod timings;

use std::io::{self, Write};

use crate::datalog::plan::Check;
use crate::engine::{Finding, Severity};
pub use baseline::Baseline;
pub use explanation::{explanation, is_cut};
pub use json::JsonReport;
pub use place::Place;
pub use policy::Policy;
pub use pretty::Pretty;
pub use problems::load_problems;
pub use rows::{RowFormat, write_rows};
pub use summary::{counted, statistics, summary};
pub use timings::timings;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Each finding with its code around it
    #[default]
    Pretty,
    /// One line for each finding
    Concise,
    /// One versioned JSON document
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
    /// A GitLab code quality report
    Gitlab,
}

/// The result of a run.
pub struct Report<'a> {
    /// Sorted.
    pub findings: &'a [Finding],
    /// The checks that were loaded, for their documentation.
    pub checks: &'a [Check],
    /// How many files were checked.
    pub files: usize,
}

impl Report<'_> {
    pub fn write(&self, format: Format, color: bool, out: &mut impl Write) -> io::Result<()> {
        let mut findings = self.findings.iter();
        match format {
            Format::Pretty => {
                let pretty = Pretty::new(color);
                findings.try_for_each(|finding| writeln!(out, "{}", pretty.finding(finding)))
            }
            Format::Concise => {
                findings.try_for_each(|finding| writeln!(out, "{}", concise(finding)))
            }
            Format::Github => {
                findings.try_for_each(|finding| writeln!(out, "{}", ci::github(finding)))
            }
            Format::Json => write_json(&JsonReport::new(self), out),
            Format::Sarif => write_json(&sarif::log(self), out),
            Format::Gitlab => write_json(&ci::gitlab(self.findings), out),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.severity == Severity::Error)
    }
}

/// `path:line:column: severity[code] message`
pub fn concise(finding: &Finding) -> String {
    escape::line(&format!(
        "{}: {}",
        Place::of(&finding.location),
        headline(finding)
    ))
}

/// `severity[code] message`, not yet escaped.
pub fn headline(finding: &Finding) -> String {
    format!(
        "{}[{}] {}",
        severity_name(finding.severity),
        finding.code,
        finding.message
    )
}

pub fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "info",
    }
}

fn write_json(document: &impl serde::Serialize, out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "{}",
        escape::json(&serde_json::to_string_pretty(document)?)
    )
}
