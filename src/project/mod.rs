//! What a run checks and where its imports lead.
//!
//! A [`Project`] is made from a [`Layout`] and the files to check. It hands out a [`FileId`] for each
//! module, answers imports from any thread, and never runs Python.

pub mod config;
mod content;
mod directory;
pub mod discovery;
mod environment;
mod file;
mod key;
mod naming;
pub mod notebook;
pub mod paths;
mod problem;
mod resolve;
mod roots;
mod stubs;
mod table;
mod version;

use std::path::PathBuf;

use rustc_hash::FxHashMap;

pub use content::{Content, Digest, Stamp};
use directory::Directories;
pub use environment::Environment;
pub use file::{FileId, ModuleFile};
pub use key::ModuleKey;
pub use problem::{Place, Problem, TextFile};
use roots::Roots;
use table::Table;
pub use version::PythonVersion;

/// Where a project lies and what it runs on. All paths are absolute.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The folder that paths are shown relative to.
    pub current_directory: PathBuf,
    /// The folder of `pyproject.toml`, or else the current one.
    pub root: PathBuf,
    /// Searched before all else.
    pub search_paths: Vec<PathBuf>,
    /// The environment's `site-packages`, and the folders that its `.pth` files add.
    pub site_packages: Vec<PathBuf>,
    /// Modules that an editable install maps to a path, which has no extension.
    pub editable_modules: Vec<(String, PathBuf)>,
    pub python_version: PythonVersion,
    pub python_platform: String,
}

impl Layout {
    /// A project in `directory`, with no environment.
    pub fn bare(directory: PathBuf) -> Self {
        Self {
            current_directory: directory.clone(),
            root: directory,
            search_paths: Vec::new(),
            site_packages: Vec::new(),
            editable_modules: Vec::new(),
            python_version: PythonVersion::NEWEST,
            python_platform: "linux".to_owned(),
        }
    }
}

/// The checked files, and every module that they can import.
pub struct Project {
    layout: Layout,
    roots: Roots,
    directories: Directories,
    files: Table<file::Identity, ModuleFile>,
    checked: Vec<FileId>,
    /// How each checked file is shown, by its real path.
    checked_paths: FxHashMap<PathBuf, String>,
}

impl Project {
    /// `files` are absolute. One that is given twice, by whatever paths, is checked once.
    pub fn new(layout: Layout, files: &[PathBuf]) -> Self {
        let directories = Directories::default();
        let mut files: Vec<_> = files
            .iter()
            .map(|path| (paths::relative(path, &layout.current_directory), path))
            .collect();
        files.sort();

        let mut checked_paths = FxHashMap::default();
        let mut places = Vec::new();
        for (shown, path) in files {
            let folder = directories.at(path.parent().unwrap_or(path));
            let real = directories[folder]
                .path
                .join(path.file_name().unwrap_or_default());
            if !checked_paths.contains_key(&real) {
                checked_paths.insert(real.clone(), shown);
                places.push((folder, real));
            }
        }

        let folders = places.iter().map(|(folder, _)| *folder);
        let mut project = Self {
            roots: Roots::new(&layout, folders, &directories),
            layout,
            directories,
            files: Table::default(),
            checked: Vec::new(),
            checked_paths,
        };
        project.checked = places
            .into_iter()
            .map(|(folder, path)| project.file_at(folder, path))
            .collect();
        project
    }

    /// The files to check, in the order of their display paths. Their ids count up from 0.
    pub fn checked_files(&self) -> &[FileId] {
        &self.checked
    }

    /// Every module that has been given an id so far.
    pub fn known_files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.count()).map(FileId)
    }

    pub fn file(&self, id: FileId) -> &ModuleFile {
        self.files.get(id.0)
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn python_version(&self) -> PythonVersion {
        self.layout.python_version
    }

    pub fn python_platform(&self) -> &str {
        &self.layout.python_platform
    }
}
