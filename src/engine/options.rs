//! What a user can choose about the rules.

use std::path::PathBuf;

/// Which rules to load, and how to set them.
#[derive(Clone, Debug, Default)]
pub struct RuleOptions {
    /// Laid over the built-in rules, in this order.
    pub folders: Vec<PathBuf>,
    /// `None` is `standard`.
    pub profile: Option<String>,
    /// Names, with hyphens or underscores, beside their values as a user writes them.
    pub settings: Vec<(String, String)>,
    /// Codes and groups to turn on.
    pub select: Vec<String>,
    /// Codes and groups to turn off. A code named in either list beats a group; otherwise this wins.
    pub ignore: Vec<String>,
    /// The millions of steps that one module may take before a rule counts as runaway; 100 by default.
    pub work_limit: Option<u32>,
    /// Measures each rule, which slows the run. See `Rules::timings`.
    pub timings: bool,
    /// Runs no compiled code, so that tests can compare the two back ends.
    #[doc(hidden)]
    pub interpret_all: bool,
    /// Takes only the folders' files. `ANALYZE_NO_BUILTIN_RULES=1` does the same.
    #[doc(hidden)]
    pub without_builtin: bool,
}
