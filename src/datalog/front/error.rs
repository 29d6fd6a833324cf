//! Mistakes in rules, as values that the report layer renders.

use super::plan::Span;

/// Checking stops after this many mistakes.
pub const MAX_ERRORS: usize = 500;

/// A mistake in a rule file.
#[derive(Clone, Debug)]
pub struct RuleError {
    pub message: String,
    /// Its `file` is an index into the files that were compiled.
    pub span: Span,
    /// Other places that bear on the mistake.
    pub labels: Vec<(Span, String)>,
    /// A way out.
    pub help: Option<String>,
}

impl RuleError {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span,
            labels: Vec::new(),
            help: None,
        }
    }

    pub(super) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub(super) fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    /// Replaces the help with the candidate that `name` most likely misspells, if there is one.
    pub(super) fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        match closest(name, candidates) {
            Some(found) => self.help(format!("did you mean `{found}`?")),
            None => self,
        }
    }
}

fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Edit distance takes quadratic time.
    const LONGEST: usize = 80;
    if name.len() > LONGEST {
        return None;
    }
    let tolerance = name.len().div_ceil(4);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= tolerance)
        .map(|candidate| match candidate.eq_ignore_ascii_case(name) {
            true => (0, candidate),
            false => (strsim::osa_distance(name, candidate), candidate),
        })
        .filter(|&(distance, _)| distance <= tolerance && distance < name.len())
        .min_by_key(|&(distance, candidate)| {
            (
                distance,
                candidate.chars().next() != name.chars().next(),
                candidate,
            )
        })
        .map(|(_, candidate)| candidate)
}

/// `1 column`, `2 columns`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The names in backquotes, with commas between them.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let quoted: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    quoted.join(", ")
}

/// The mistakes by place, without repeats.
pub fn in_order(mut errors: Vec<RuleError>) -> Vec<RuleError> {
    errors.sort_by_key(|error| (error.span.file, error.span.start));
    errors.dedup_by(|a, b| {
        (a.span.file, a.span.start, &a.message) == (b.span.file, b.span.start, &b.message)
    });
    errors.truncate(MAX_ERRORS);
    errors
}
