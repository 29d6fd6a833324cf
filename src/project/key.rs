//! Names modules in a way that holds in another run, and in another checkout.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::file::Identity;
use super::{FileId, Project, paths};

/// Paths are as reports show them.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ModuleKey {
    /// With how many files before it are shown alike, as paths that are not Unicode can be.
    Checked(String, usize),
    Imported(String),
    Standard(String),
    Namespace(Vec<String>),
}

impl Project {
    pub fn key(&self, id: FileId) -> ModuleKey {
        let file = self.file(id);
        match &file.identity {
            Identity::File(..) if file.is_checked() => {
                let shown = file.display_path();
                ModuleKey::Checked(shown.to_owned(), id.index() - self.first_checked(shown))
            }
            Identity::File(..) => ModuleKey::Imported(file.display_path().to_owned()),
            Identity::Standard(stub) => ModuleKey::Standard(stub.name.to_owned()),
            Identity::Namespace(folders) => {
                let here = &self.layout.current_directory;
                let shown = |folder: &_| paths::shown(&self.directories[*folder].path, here);
                ModuleKey::Namespace(folders.iter().map(shown).collect())
            }
        }
    }

    /// The module that has this key now, whose file need not exist.
    pub fn module_with_key(&self, key: &ModuleKey) -> Option<FileId> {
        let absolute = |shown: &str| {
            // A path that is not Unicode is not spelled out by its key.
            (!shown.contains(char::REPLACEMENT_CHARACTER))
                .then(|| paths::absolute(Path::new(shown), &self.layout.current_directory))
        };
        let id = match key {
            ModuleKey::Checked(shown, namesakes) => {
                *self.checked[self.first_checked(shown)..].get(*namesakes)?
            }
            ModuleKey::Standard(name) => return self.standard_module(name),
            ModuleKey::Imported(shown) => {
                let path = absolute(shown)?;
                let folder = self.directories.at(path.parent()?);
                self.file_at(
                    folder,
                    self.directories[folder].path.join(path.file_name()?),
                )
            }
            ModuleKey::Namespace(folders) => {
                let folder = |shown: &String| Some(self.directories.at(&absolute(shown)?));
                let folders = folders.iter().map(folder).collect::<Option<_>>()?;
                self.module(Identity::Namespace(folders))
            }
        };
        (self.key(id) == *key).then_some(id)
    }

    fn first_checked(&self, shown: &str) -> usize {
        (self.checked).partition_point(|id| self.file(*id).display_path() < shown)
    }
}
