//! The folders that absolute imports start from.

use std::path::PathBuf;

use super::Layout;
use super::directory::{Directories, DirectoryId};

#[derive(Default)]
pub struct Roots {
    pub search_paths: Vec<DirectoryId>,
    /// The project's folder, unless that is inside a package.
    pub project: Option<DirectoryId>,
    /// The `src` folder in it.
    pub sources: Option<DirectoryId>,
    /// The folders that hold the top packages of the checked files.
    pub checked: Vec<DirectoryId>,
    pub site_packages: Vec<DirectoryId>,
}

impl Roots {
    pub fn new(
        layout: &Layout,
        checked: impl Iterator<Item = DirectoryId>,
        directories: &Directories,
    ) -> Self {
        let all = |paths: &[PathBuf]| paths.iter().map(|path| directories.at(path)).collect();
        let outside_packages = |folder: &DirectoryId| !directories[*folder].is_package();
        let root = directories.at(&layout.root);
        let mut roots = Self {
            search_paths: all(&layout.search_paths),
            // A stray `__init__.py` beside `pyproject.toml` does not make the project a package.
            project: Some(root).filter(|root| {
                outside_packages(root) || layout.root.join("pyproject.toml").is_file()
            }),
            sources: directories.child(root, "src").filter(outside_packages),
            checked: Vec::new(),
            site_packages: all(&layout.site_packages),
        };
        for folder in checked {
            let root = roots
                .top_package(folder, directories)
                .and_then(|top| directories[top].parent);
            if let Some(root) =
                root.filter(|root| !roots.is_root(*root) && !roots.checked.contains(root))
            {
                roots.checked.push(root);
            }
        }
        roots
    }

    /// Everything below the folder is imported by its path from there.
    pub fn is_import_root(&self, folder: DirectoryId) -> bool {
        self.sources == Some(folder)
            || self.search_paths.contains(&folder)
            || self.site_packages.contains(&folder)
    }

    pub fn is_root(&self, folder: DirectoryId) -> bool {
        self.project == Some(folder) || self.is_import_root(folder)
    }

    /// `folder` and the folders around it, as far as they could be the packages of one dotted name.
    pub fn enclosing(
        &self,
        folder: DirectoryId,
        directories: &Directories,
    ) -> impl Iterator<Item = DirectoryId> {
        directories.ancestors(folder).take_while(|folder| {
            !self.is_root(*folder) && is_identifier(package_name(directories[*folder].name()))
        })
    }

    /// The outermost package with an `__init__` that is `folder` or holds it.
    pub fn top_package(
        &self,
        folder: DirectoryId,
        directories: &Directories,
    ) -> Option<DirectoryId> {
        let enclosing = self.enclosing(folder, directories);
        enclosing
            .filter(|folder| directories[*folder].is_package())
            .last()
    }
}

/// The package that a folder of this name holds, or holds the stubs of.
pub fn package_name(folder_name: &str) -> &str {
    folder_name.strip_suffix("-stubs").unwrap_or(folder_name)
}

fn is_identifier(name: &str) -> bool {
    !name.is_empty()
        && name
            .chars()
            .all(|letter| letter.is_alphanumeric() || letter == '_')
}
