//! Why rules could not be loaded, or a run could not be finished.

use std::path::PathBuf;
use std::{fmt, io};

use crate::datalog::{RuleError, RuleFile};

/// Why there are no rules to run.
#[derive(Debug)]
pub enum LoadError {
    /// Mistakes in rules or queries. A span's `file` is an index into `files`.
    Rules {
        files: Vec<RuleFile>,
        errors: Vec<RuleError>,
    },
    /// A folder or a file under `--rules` cannot be read.
    Unreadable { path: PathBuf, cause: io::Error },
    /// There is no such `"profile"`, `"setting"` or `"check"`.
    Unknown {
        kind: &'static str,
        name: String,
        suggestion: Option<String>,
    },
    /// The value is not of the setting's type.
    Setting {
        name: String,
        value: String,
        expected: &'static str,
    },
}

/// Why a run was given up.
#[derive(Debug)]
pub enum RunError {
    /// The definition `rule`, in the rule file `file`, passed `limit` while `module` was checked.
    Runaway {
        rule: String,
        file: String,
        module: Option<PathBuf>,
        limit: String,
    },
    /// The worker threads could not be started.
    Threads(String),
    /// A fault of ours, which no single file can be charged with.
    Internal(String),
}

impl fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rules { errors, .. } if errors.len() == 1 => {
                write!(formatter, "the rules have a mistake")
            }
            Self::Rules { errors, .. } => {
                write!(formatter, "the rules have {} mistakes", errors.len())
            }
            Self::Unreadable { path, cause } => {
                write!(formatter, "cannot read {}: {cause}", path.display())
            }
            Self::Unknown {
                kind,
                name,
                suggestion,
            } => {
                write!(formatter, "there is no {kind} `{name}`")?;
                suggestion
                    .iter()
                    .try_for_each(|known| write!(formatter, "; did you mean `{known}`?"))
            }
            Self::Setting {
                name,
                value,
                expected,
            } => {
                write!(
                    formatter,
                    "the setting `{name}` takes {expected}, not `{value}`"
                )
            }
        }
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Runaway {
                rule,
                file,
                module,
                limit,
            } => {
                write!(formatter, "`{rule}` in {file} does not finish")?;
                if let Some(module) = module {
                    write!(formatter, " on {}", module.display())?;
                }
                write!(
                    formatter,
                    ": it passed the limit of {limit}. If the rule is right, raise `--work-limit`"
                )
            }
            Self::Internal(cause) => write!(formatter, "internal error: {cause}"),
            Self::Threads(cause) => write!(formatter, "cannot start the worker threads: {cause}"),
        }
    }
}

impl std::error::Error for LoadError {}
impl std::error::Error for RunError {}
