//! What the comments of a case file expect, and where the findings disagree.

use std::io::{self, Write};

use super::revealed::canonical;
use crate::engine::{Finding, Severity};
use crate::report::{escape, headline, severity_name};

const REVEALED: &str = "# revealed: ";
const REVEALED_CODE: &str = "revealed-type";

/// A line that did not get what its comments state.
pub struct Mismatch {
    number: usize,
    source: String,
    expected: Vec<String>,
    found: Vec<String>,
}

/// `# error: [code] "a part of the message"`. An empty code or text allows any.
#[derive(Debug, PartialEq)]
struct Expectation<'a> {
    severity: Severity,
    code: &'a str,
    text: &'a str,
}

pub fn mismatches(source: &str, findings: &[Finding]) -> Vec<Mismatch> {
    let mut mismatches = Vec::new();
    for (number, line) in (1..).zip(source.split('\n')) {
        let here = || {
            findings
                .iter()
                .filter(|finding| finding.location.start.line as usize == number)
        };
        let mut differ = |expected: Vec<String>, found: Vec<String>| {
            mismatches.push(Mismatch {
                number,
                source: line.trim().to_owned(),
                expected,
                found,
            });
        };
        if let Some((_, expected)) = line.split_once(REVEALED) {
            let revealed = here().filter(|finding| finding.code == REVEALED_CODE);
            let found: Vec<_> = revealed.map(|finding| finding.message.clone()).collect();
            if !matches!(&found[..], [only] if canonical(only) == canonical(expected)) {
                differ(vec![expected.trim().to_owned()], found);
            }
        }
        let expected = expectations(line);
        let found: Vec<_> = here()
            .filter(|finding| finding.severity != Severity::Info)
            .collect();
        let unmet = expected
            .iter()
            .any(|expectation| !found.iter().any(|finding| expectation.is_met_by(finding)));
        if unmet || expected.is_empty() && !found.is_empty() {
            differ(
                expected.iter().map(Expectation::describe).collect(),
                found.into_iter().map(headline).collect(),
            );
        }
    }
    mismatches
}

fn expectations(line: &str) -> Vec<Expectation<'_>> {
    line.match_indices("# ")
        .filter_map(|(start, opening)| Expectation::parse(&line[start + opening.len()..]))
        .collect()
}

impl<'a> Expectation<'a> {
    /// `comment` follows a `# `. It is an expectation only if the line or another comment comes next.
    fn parse(comment: &'a str) -> Option<Self> {
        let (severity, rest) =
            [Severity::Error, Severity::Warning]
                .into_iter()
                .find_map(|severity| {
                    Some((severity, comment.strip_prefix(severity_name(severity))?))
                })?;
        let between =
            |text: &'a str, open: &str, close: char| text.strip_prefix(open)?.split_once(close);
        let (code, rest) = between(rest, ": [", ']').unwrap_or(("", rest));
        let (text, rest) = between(rest, " \"", '"')
            .or(between(rest, ": \"", '"'))
            .unwrap_or(("", rest));
        let ends =
            rest.trim().is_empty() || rest.starts_with(' ') && rest.trim_start().starts_with('#');
        ends.then_some(Self {
            severity,
            code,
            text,
        })
    }

    fn is_met_by(&self, finding: &Finding) -> bool {
        finding.severity == self.severity
            && ["", &finding.code].contains(&self.code)
            && finding.message.contains(self.text)
    }

    fn describe(&self) -> String {
        let mut description = severity_name(self.severity).to_owned();
        if !self.code.is_empty() {
            description += &format!("[{}]", self.code);
        }
        if !self.text.is_empty() {
            description += &format!(" \"{}\"", self.text);
        }
        description
    }
}

impl Mismatch {
    pub fn write(&self, case: &str, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            "{}",
            escape::line(&format!("{case}:{}: {}", self.number, self.source))
        )?;
        for (heading, items) in [("expected", &self.expected), ("   found", &self.found)] {
            if items.is_empty() {
                writeln!(out, "    {heading}: nothing")?;
            }
            for item in items {
                writeln!(out, "    {heading}: {}", escape::text(item))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_code_and_the_message_are_optional() {
        let read = |line| {
            expectations(line)
                .iter()
                .map(Expectation::describe)
                .collect::<Vec<_>>()
        };
        assert_eq!(read("x  # error"), ["error"]);
        assert_eq!(read("x  # warning: [a-b]"), ["warning[a-b]"]);
        assert_eq!(read("x  # error: \"so\""), ["error \"so\""]);
        assert_eq!(
            read("x  # error: [a] \"so\"  # error: [b]  # why"),
            ["error[a] \"so\"", "error[b]"]
        );
        assert!(read("x  # errors are values").is_empty());
        assert!(read("x  # error handling comes later").is_empty());
    }
}
