//! Which checks are on, and how severe, in each file.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::datalog::plan::{Catalog, Check};
use crate::engine::{Finding, Severity};
use crate::project::config::{Level, Levels, Patterns};
use crate::project::{Problem, paths};

/// Layers of levels, each of which beats those before it: the configuration's, its overrides', the flags'.
#[derive(Clone, Debug)]
pub struct Policy {
    layers: Vec<(Option<Patterns>, Levels)>,
    current_directory: PathBuf,
}

impl Policy {
    pub fn new(
        configured: Levels,
        overrides: Vec<(Patterns, Levels)>,
        flags: Levels,
        current_directory: &Path,
    ) -> Self {
        let mut layers = vec![(None, configured)];
        layers.extend(
            overrides
                .into_iter()
                .map(|(patterns, levels)| (Some(patterns), levels)),
        );
        layers.push((None, flags));
        Self {
            layers,
            current_directory: current_directory.to_owned(),
        }
    }

    /// The codes and groups that are on anywhere, which the engine must compute.
    pub fn selected(&self) -> Vec<String> {
        let levels = self.layers.iter().flat_map(|(_, levels)| levels);
        levels
            .filter(|(_, level)| *level != Level::Off)
            .map(|(name, _)| name.value.clone())
            .collect()
    }

    /// The codes and groups that no later layer can turn on again, which the engine may skip.
    pub fn ignored(&self) -> Vec<String> {
        let mut ignored = Vec::new();
        for (patterns, levels) in self.layers.iter().rev() {
            let last_word = |name: &String| levels.iter().rfind(|(other, _)| other.value == *name);
            let is_off = |name: &&String| matches!(last_word(name), Some((_, Level::Off)));
            if patterns.is_none() {
                ignored.extend(
                    levels
                        .iter()
                        .map(|(name, _)| &name.value)
                        .filter(is_off)
                        .cloned(),
                );
            }
            if levels.iter().any(|(_, level)| *level != Level::Off) {
                break;
            }
        }
        ignored
    }

    /// Refuses a name that is neither a check nor a group.
    pub fn validate(&self, catalog: &Catalog) -> Result<(), Problem> {
        let names = catalog
            .checks
            .iter()
            .flat_map(|check| std::iter::once(&check.code).chain(&check.groups));
        let known: Vec<_> = names.chain(&catalog.disabled).map(String::as_str).collect();
        let mut levels = self.layers.iter().flat_map(|(_, levels)| levels);
        match levels.find(|(name, _)| !known.contains(&name.value.as_str())) {
            Some((name, _)) => {
                Err(Problem::unknown("check", &name.value, known).at(name.place.clone()))
            }
            None => Ok(()),
        }
    }

    /// Drops the findings that are off, and gives the rest their severity.
    pub fn apply(&self, findings: &mut Vec<Finding>, checks: &[Check]) {
        let checks: FxHashMap<_, _> = checks.iter().map(|check| (&check.code, check)).collect();
        findings.retain_mut(|finding| {
            let Some(check) = checks.get(&finding.code) else {
                return true;
            };
            let path = paths::absolute(&finding.location.file.path, &self.current_directory);
            // An optional check that only an override selects is computed for all files.
            let mut on = !check.optional
                || self
                    .layers
                    .iter()
                    .all(|(_, levels)| level_of(check, levels).is_none());
            for (patterns, levels) in &self.layers {
                let applies = |_: &Level| {
                    patterns
                        .as_ref()
                        .is_none_or(|patterns| patterns.matches(&path, false))
                };
                let Some(level) = level_of(check, levels).filter(applies) else {
                    continue;
                };
                on = level != Level::Off;
                finding.severity = match level {
                    Level::Error => Severity::Error,
                    Level::Warning => Severity::Warning,
                    Level::Info => Severity::Info,
                    Level::On | Level::Off => finding.severity,
                };
            }
            on
        });
    }
}

fn level_of(check: &Check, levels: &Levels) -> Option<Level> {
    let by_code = levels.iter().rfind(|(name, _)| name.value == check.code);
    let by_group = || {
        levels
            .iter()
            .rfind(|(name, _)| check.groups.contains(&name.value))
    };
    by_code.or_else(by_group).map(|(_, level)| *level)
}
