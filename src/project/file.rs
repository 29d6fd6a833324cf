//! One module: a file, an embedded stub or a namespace package.

use std::borrow::Cow;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fs, io};

use super::directory::{DirectoryId, FileKind};
use super::stubs::Stub;
use super::{Project, notebook, paths};
use crate::syntax::MAX_BYTES;

/// A module of one [`Project`]. The same file has the same id however it is reached.
///
/// Ids are dense, but past the checked files they depend on which thread asked first. To order
/// modules, or to name one between runs, use [`ModuleFile::display_path`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(pub(super) u32);

impl FileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Identity {
    /// Links among its folders are resolved. A link to a file is a module of its own, as in Python.
    File(DirectoryId, PathBuf),
    Standard(&'static Stub),
    /// The folders that make it up, in the order in which they are searched.
    Namespace(Vec<DirectoryId>),
}

#[derive(Debug)]
pub struct ModuleFile {
    pub(super) identity: Identity,
    /// Where a package's submodules are looked for.
    pub(super) portions: OnceLock<Vec<DirectoryId>>,
    name: String,
    display_path: String,
    kind: FileKind,
    package: bool,
    checked: bool,
}

impl ModuleFile {
    /// The dotted name. It follows from where the file lies, not from how it was imported.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The path that reports show. No other module has it, and it is the same in every run.
    pub fn display_path(&self) -> &str {
        &self.display_path
    }

    /// Where it is on disk, if it is a file there.
    pub fn path(&self) -> Option<&Path> {
        match &self.identity {
            Identity::File(_, path) => Some(path),
            _ => None,
        }
    }

    pub fn is_stub(&self) -> bool {
        self.kind == FileKind::Stub
    }

    /// It is an `__init__` or a namespace package.
    pub fn is_package(&self) -> bool {
        self.package
    }

    pub fn is_namespace(&self) -> bool {
        matches!(self.identity, Identity::Namespace(_))
    }

    pub fn is_standard_library(&self) -> bool {
        matches!(self.identity, Identity::Standard(_))
    }

    /// It is an extension module with no stub.
    pub fn is_compiled(&self) -> bool {
        self.kind == FileKind::Compiled
    }

    pub fn is_notebook(&self) -> bool {
        self.display_path.ends_with(".ipynb")
    }

    pub fn is_checked(&self) -> bool {
        self.checked
    }

    /// Its size in bytes, or 0 if that cannot be told. This asks the disk each time.
    pub fn size(&self) -> u64 {
        match &self.identity {
            Identity::Standard(stub) => stub.text().len() as u64,
            Identity::File(_, path) if !self.is_compiled() => {
                fs::metadata(path).map_or(0, |file| file.len())
            }
            _ => 0,
        }
    }

    /// Its Python source, not yet decoded. A namespace package or a compiled module has none.
    pub fn read(&self) -> io::Result<Cow<'static, [u8]>> {
        match &self.identity {
            Identity::Standard(stub) => Ok(Cow::Borrowed(stub.text().as_bytes())),
            Identity::File(_, path) if self.is_notebook() => Ok(Cow::Owned(
                notebook::to_python(&fs::read(path)?)?.into_bytes(),
            )),
            Identity::File(_, path) if !self.is_compiled() => read_source(path).map(Cow::Owned),
            _ => Ok(Cow::Borrowed(&[])),
        }
    }
}

/// Stops one byte past the limit on size, which is enough for the parser to refuse the file.
fn read_source(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    let limit = MAX_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Project {
    pub(super) fn file_at(&self, folder: DirectoryId, path: PathBuf) -> FileId {
        self.module(Identity::File(folder, path))
    }

    pub(super) fn module(&self, identity: Identity) -> FileId {
        FileId(
            self.files
                .intern(identity, |identity| self.describe(identity)),
        )
    }

    fn describe(&self, identity: &Identity) -> ModuleFile {
        let shown = |path: &Path| paths::shown(path, &self.layout.current_directory);
        let mut file = ModuleFile {
            identity: identity.clone(),
            portions: OnceLock::new(),
            name: String::new(),
            display_path: String::new(),
            kind: FileKind::Source,
            package: true,
            checked: false,
        };
        match identity {
            Identity::Standard(stub) => {
                let ending = if stub.package {
                    "/__init__.pyi"
                } else {
                    ".pyi"
                };
                file.display_path = format!("<stdlib>/{}{ending}", stub.name.replace('.', "/"));
                file.name = stub.name.to_owned();
                file.kind = FileKind::Stub;
                file.package = stub.package;
            }
            Identity::Namespace(folders) => {
                let shown_folder =
                    |folder: &DirectoryId| shown(&self.directories[*folder].path) + "/";
                file.display_path = folders
                    .iter()
                    .map(shown_folder)
                    .collect::<Vec<_>>()
                    .join(", ");
                file.name = folders
                    .first()
                    .map(|first| self.name_of(*first, None))
                    .unwrap_or_default();
            }
            Identity::File(folder, path) => {
                let file_name = path.file_name().unwrap_or_default().to_string_lossy();
                let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                let (stem, kind) = FileKind::of(&file_name).unwrap_or((&stem, FileKind::Source));
                let checked = self.checked_paths.get(path);
                file.display_path = checked.cloned().unwrap_or_else(|| shown(path));
                file.checked = checked.is_some();
                file.kind = kind;
                file.package = stem == "__init__";
                file.name = self.name_of(*folder, (!file.package).then_some(stem));
            }
        }
        file
    }
}
