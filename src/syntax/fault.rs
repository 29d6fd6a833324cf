//! What can be wrong with a file: faults, after which the rest is still read, and limits, which refuse it whole.

use super::Span;

/// The largest file, in bytes.
pub const MAX_BYTES: usize = 16 << 20;
/// How deeply brackets may nest. It is CPython's limit.
pub const MAX_BRACKETS: usize = 200;
/// How deeply blocks may nest. It is CPython's limit.
pub const MAX_BLOCKS: usize = 100;
/// How deep the tree may be. Each term of a sum, `elif` or link of a chain is a level.
pub const MAX_DEPTH: usize = 4_000;
/// How many syntax errors of one file are kept.
pub const MAX_FAULTS: usize = 100;

/// A place where the file is not Python.
#[derive(Clone, Debug)]
pub struct Fault {
    pub span: Span,
    pub message: String,
    pub leaves_string_open: bool,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            leaves_string_open: false,
        }
    }
}

/// Why a file is not read at all.
#[derive(Debug)]
pub struct Refusal(pub String);

impl Refusal {
    pub fn too_deep() -> Self {
        Self(format!(
            "the code is nested more than {MAX_DEPTH} levels deep, which is the limit"
        ))
    }
}

/// Messages are written as phrases, and shown as sentences.
pub fn capitalised(mut message: String) -> String {
    if let Some(first) = message.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    message
}

/// The faults of one file.
pub struct Faults {
    pub found: Vec<Fault>,
    /// The version whose syntax is allowed, or none for every version's.
    version: Option<(u8, u8)>,
}

impl Faults {
    pub fn new(version: Option<(u8, u8)>) -> Self {
        Self {
            found: Vec::new(),
            version,
        }
    }

    pub fn report(&mut self, span: Span, message: impl Into<String>) {
        self.found.push(Fault::new(span, message));
    }

    /// Reports `feature` if it came with a later version than the one that is checked for.
    pub fn needs(&mut self, minor: u8, span: Span, feature: &str) {
        if let Some(version @ (major, chosen)) = self.version
            && version < (3, minor)
        {
            let message = format!(
                "{feature} needs Python 3.{minor} or newer, but the version checked for is {major}.{chosen}"
            );
            self.report(span, message);
        }
    }

    /// The first faults in source order, one for each place.
    pub fn into_sorted(mut self) -> Vec<Fault> {
        self.found.sort_by_key(|fault| fault.span.start);
        self.found.dedup_by_key(|fault| fault.span.start);
        if let Some(last) = self.found.get_mut(MAX_FAULTS) {
            last.message =
                format!("more than {MAX_FAULTS} syntax errors: those from here on are not shown");
        }
        self.found.truncate(MAX_FAULTS + 1);
        self.found
    }
}
