//! Sets of paths, written as the lines of a `.gitignore` are.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::value::Value;
use crate::project::Problem;

#[derive(Clone, Debug)]
pub struct Patterns {
    folder: PathBuf,
    matcher: Gitignore,
}

impl Patterns {
    pub(super) fn read(list: Value, folder: &Path) -> Result<Self, Problem> {
        let mut builder = GitignoreBuilder::new(".");
        for item in list.items()? {
            // Git has no `./`, but people write it.
            let pattern = match item.text()? {
                "." | "./" => "*",
                text if text.starts_with("./") => &text[1..],
                text => text,
            };
            builder
                .add_line(None, pattern)
                .map_err(|cause| item.problem(cause))?;
        }
        let matcher = builder.build().map_err(|cause| list.problem(cause))?;
        Ok(Self {
            folder: folder.to_owned(),
            matcher,
        })
    }

    /// A pattern matches the absolute `path`, or a folder that it lies in.
    pub fn matches(&self, path: &Path, is_folder: bool) -> bool {
        let inside = path
            .strip_prefix(&self.folder)
            .ok()
            .filter(|path| !path.as_os_str().is_empty());
        inside.is_some_and(|path| {
            self.matcher
                .matched_path_or_any_parents(path, is_folder)
                .is_ignore()
        })
    }
}
