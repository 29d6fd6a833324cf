//! Mistakes in rules, as values that the report layer renders.

use super::plan::Span;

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
