//! Folders and the modules in them. Each is listed once, so that an import costs no system call.

use std::fs;
use std::ops::Index;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::table::Table;

/// A folder, whichever links lead to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DirectoryId(u32);

/// The kinds of file that define a module, the preferred one first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileKind {
    Stub,
    Source,
    Compiled,
}

impl FileKind {
    /// The module that a file of this name defines.
    pub fn of(file_name: &str) -> Option<(&str, Self)> {
        let (stem, extension) = file_name.rsplit_once('.')?;
        match extension {
            "pyi" => Some((stem, Self::Stub)),
            "py" => Some((stem, Self::Source)),
            // As in `_speedups.cpython-312-x86_64-linux-gnu.so`. Cython's source stands for its product.
            "so" | "pyd" | "pyc" | "pyx" => Some((stem.split('.').next()?, Self::Compiled)),
            _ => None,
        }
    }
}

/// What a folder holds under one module name.
#[derive(Default)]
struct Entry {
    file: Option<(FileKind, Box<str>)>,
    is_folder: bool,
    folder: OnceLock<DirectoryId>,
}

pub struct Directory {
    /// Absolute, and free of links.
    pub path: PathBuf,
    pub parent: Option<DirectoryId>,
    entries: OnceLock<FxHashMap<Box<str>, Entry>>,
    is_package: OnceLock<bool>,
}

impl Directory {
    pub fn name(&self) -> &str {
        let name = self.path.file_name();
        name.and_then(|name| name.to_str()).unwrap_or_default()
    }

    /// The best file here for the module `name`.
    pub fn module(&self, name: &str) -> Option<PathBuf> {
        let (_, file_name) = self.entry(name)?.file.as_ref()?;
        Some(self.path.join(&**file_name))
    }

    /// It has an `__init__`. This is asked of every ancestor of a file, so it does not list them.
    pub fn is_package(&self) -> bool {
        let has = |name: &str| self.path.join(name).is_file();
        *self
            .is_package
            .get_or_init(|| has("__init__.py") || has("__init__.pyi"))
    }

    fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.get_or_init(|| list(&self.path)).get(name)
    }
}

/// A folder that cannot be read holds no modules, as it does for Python.
fn list(path: &Path) -> FxHashMap<Box<str>, Entry> {
    let mut entries = FxHashMap::<Box<str>, Entry>::default();
    for item in fs::read_dir(path).into_iter().flatten().flatten() {
        let kind = match item.file_type() {
            Ok(kind) if kind.is_symlink() => {
                fs::metadata(item.path()).map(|target| target.file_type())
            }
            kind => kind,
        };
        let (Ok(kind), Ok(file_name)) = (kind, item.file_name().into_string()) else {
            continue;
        };
        if kind.is_dir() {
            entries.entry(file_name.into()).or_default().is_folder = true;
        } else if let Some((name, file_kind)) = FileKind::of(&file_name).filter(|_| kind.is_file())
        {
            let best = &mut entries.entry(name.into()).or_default().file;
            let file = (file_kind, file_name.into());
            if best.as_ref().is_none_or(|best| file < *best) {
                *best = Some(file);
            }
        }
    }
    entries
}

#[derive(Default)]
pub struct Directories(Table<PathBuf, Directory>);

impl Directories {
    /// The folder at an absolute path.
    pub fn at(&self, path: &Path) -> DirectoryId {
        if let Some(number) = self.0.find(path) {
            return DirectoryId(number);
        }
        let id = match (path.parent(), path.file_name()) {
            (Some(parent), Some(name)) if !path.is_symlink() => {
                self.real(self[self.at(parent)].path.join(name))
            }
            _ => self.real(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())),
        };
        self.0.alias(path.to_owned(), id.0);
        id
    }

    fn real(&self, path: PathBuf) -> DirectoryId {
        DirectoryId(self.0.intern(path, |path| Directory {
            path: path.clone(),
            parent: path.parent().map(|parent| self.real(parent.to_owned())),
            entries: OnceLock::new(),
            is_package: OnceLock::new(),
        }))
    }

    pub fn child(&self, parent: DirectoryId, name: &str) -> Option<DirectoryId> {
        let entry = self[parent].entry(name).filter(|entry| entry.is_folder)?;
        Some(
            *entry
                .folder
                .get_or_init(|| self.at(&self[parent].path.join(name))),
        )
    }

    /// The folder itself, then each one around it.
    pub fn ancestors(&self, folder: DirectoryId) -> impl Iterator<Item = DirectoryId> {
        std::iter::successors(Some(folder), |folder| self[*folder].parent)
    }
}

impl Index<DirectoryId> for Directories {
    type Output = Directory;

    fn index(&self, id: DirectoryId) -> &Directory {
        self.0.get(id.0)
    }
}
