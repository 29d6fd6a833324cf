//! Finds the files to check among the paths that a user names.

use std::fs;
use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};

use super::config::{Config, Patterns};
use super::environment::is_environment;
use super::{Problem, paths};

const EXTENSIONS: &[&str] = &["py", "pyi", "ipynb"];
/// Folders that hold other people's code, or none.
const SKIPPED: &[&str] = &[
    "__pycache__",
    "__pypackages__",
    "node_modules",
    "site-packages",
    "dist-packages",
];

#[derive(Debug, Default)]
pub struct Discovery {
    pub files: Vec<PathBuf>,
    /// What could not be searched. The run goes on without it.
    pub warnings: Vec<String>,
}

impl Discovery {
    /// A named file is always checked. In a named folder, `.gitignore` and the configuration choose.
    pub fn of(
        named: &[PathBuf],
        config: &Config,
        current_directory: &Path,
    ) -> Result<Self, Problem> {
        let mut discovery = Self::default();
        for path in named {
            let shown = paths::shown(path, current_directory);
            let kind = fs::metadata(path)
                .map_err(|cause| Problem::new(format!("cannot check `{shown}`: {cause}")))?;
            if kind.is_file() {
                discovery.files.push(path.clone());
            } else if !kind.is_dir() {
                return Err(Problem::new(format!(
                    "cannot check `{shown}`: it is neither a file nor a folder"
                )));
            } else if discovery.walk(path, config, true) == 0 {
                // Whoever names a folder that git ignores whole, such as an environment, means it.
                discovery.walk(path, config, false);
            }
        }
        discovery.warnings.sort();
        discovery.warnings.dedup();
        Ok(discovery)
    }

    /// Links to folders are not followed, so no loop of them can hold up a run. Gives the number of
    /// Python files that it met, whether or not `include` took them.
    fn walk(&mut self, folder: &Path, config: &Config, obey_git: bool) -> usize {
        let exclude = config
            .exclude
            .clone()
            .filter(|patterns| !patterns.matches(folder, true));
        let walk = WalkBuilder::new(folder)
            .standard_filters(obey_git)
            .hidden(true)
            .git_global(false)
            .require_git(
                folder
                    .ancestors()
                    .any(|folder| folder.join(".git").exists()),
            )
            .filter_entry(move |entry| !is_skipped(entry, exclude.as_ref()))
            .build();
        let mut met = 0;
        for entry in walk {
            match entry {
                Ok(entry) if is_python_file(&entry) => {
                    met += 1;
                    if config
                        .include
                        .as_ref()
                        .is_none_or(|patterns| patterns.matches(entry.path(), false))
                    {
                        self.files.push(entry.into_path());
                    }
                }
                Ok(_) => {}
                Err(cause) => self.warnings.push(format!("cannot search {cause}")),
            }
        }
        met
    }
}

fn is_skipped(entry: &DirEntry, exclude: Option<&Patterns>) -> bool {
    let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
    let foreign =
        || SKIPPED.iter().any(|name| entry.file_name() == *name) || is_environment(entry.path());
    is_folder && foreign()
        || exclude.is_some_and(|patterns| patterns.matches(entry.path(), is_folder))
}

/// A dangling link counts, so that it is reported. A pipe does not, since reading it may never end.
fn is_python_file(entry: &DirEntry) -> bool {
    let extension = entry.path().extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension == *known)
        && entry.file_type().is_some_and(|kind| {
            kind.is_file()
                || kind.is_symlink()
                    && fs::metadata(entry.path()).map_or(true, |target| target.is_file())
        })
}

/// The folder of the nearest project file at or above `start`, within its repository.
pub fn project_root(start: &Path) -> Option<&Path> {
    let has = |folder: &Path, name: &str| folder.join(name).is_file();
    // Inside a package, `setup.py` is a module like any other.
    let has_setup = |folder: &Path| {
        (has(folder, "setup.py") || has(folder, "setup.cfg")) && !has(folder, "__init__.py")
    };
    within_repository(start).find(|folder| has(folder, "pyproject.toml") || has_setup(folder))
}

/// `start` and the folders above it, up to the top of its git repository.
pub(super) fn within_repository(start: &Path) -> impl Iterator<Item = &Path> {
    std::iter::successors(Some(start), |folder| {
        folder.parent().filter(|_| !folder.join(".git").exists())
    })
}

/// The innermost folder that holds all of `named`.
pub fn common_folder(named: &[PathBuf]) -> Option<&Path> {
    let mut folders = named.first()?.ancestors();
    folders.find(|folder| folder.is_dir() && named.iter().all(|path| path.starts_with(folder)))
}
