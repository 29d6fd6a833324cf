//! What findings depend on besides the code: the rules and the settings.

use std::path::PathBuf;

use super::layers::{Layers, STANDARD, SourceText};
use super::rules::Rules;
use super::shipped;
use crate::datalog::runtime::View;
use crate::project::{Digest, Layout, paths};

/// The text of the rules that are in force.
pub struct Edition {
    digest: Digest,
    /// A profile or the user has added to the standard rules, or changed them.
    pub is_custom: bool,
}

impl Edition {
    pub fn of(layers: &Layers, profile: &str) -> Self {
        let digest = |layers: &Layers, profile| {
            let files = [layers.rules(profile), layers.queries(profile)].concat();
            let entry = |file: &&SourceText| {
                let text = Digest::of(file.text.as_bytes());
                (file.name.to_string(), file.added, text)
            };
            Digest::of_data(&files.iter().map(entry).collect::<Vec<_>>())
        };
        let own = digest(layers, profile);
        Self {
            digest: own,
            is_custom: own != digest(&Layers::new(shipped::files()), STANDARD),
        }
    }
}

impl Rules {
    /// It covers the numbers of constructors, by which packed rows name them.
    pub(super) fn digest(&self) -> Digest {
        Digest::of_data(&(self.edition.digest, &self.catalog().numbering.constructors))
    }

    /// Of the settings, the checks that are on, and what the code is checked against.
    pub(super) fn settings_digest(&self, layout: &Layout) -> Digest {
        let values = self
            .settings
            .iter()
            .flatten()
            .map(|value| match value.view() {
                View::Int(number) => number.to_string(),
                View::Bool(holds) => holds.to_string(),
                _ => value.as_str().to_owned(),
            });
        let codes: Vec<_> = self.checks.iter().map(|check| &check.code).collect();
        let shown = |path: &PathBuf| paths::shown(path, &layout.current_directory);
        let all_shown = |paths: &[PathBuf]| paths.iter().map(shown).collect::<Vec<_>>();
        let editable = layout.editable_modules.iter();
        Digest::of_data(&(
            values.collect::<Vec<_>>(),
            codes,
            self.work_limit,
            layout.python_version,
            &layout.python_platform,
            paths::relative(&layout.root, &layout.current_directory),
            all_shown(&layout.search_paths),
            all_shown(&layout.site_packages),
            Vec::from_iter(editable.map(|(name, path)| (name, shown(path)))),
        ))
    }
}
