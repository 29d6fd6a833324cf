//! The dotted name of a module, worked out from where it lies.

use super::Project;
use super::directory::DirectoryId;
use super::roots::package_name;

impl Project {
    /// The name of the module `stem` in `folder`, or with no `stem`, of the folder as a package.
    pub(super) fn name_of(&self, folder: DirectoryId, stem: Option<&str>) -> String {
        let name = |folder: DirectoryId| package_name(self.directories[folder].name());
        let mut parts: Vec<_> = self
            .packages_around(folder)
            .into_iter()
            .rev()
            .map(name)
            .collect();
        parts.extend(stem);
        if parts.is_empty() {
            name(folder).to_owned()
        } else {
            parts.join(".")
        }
    }

    /// The folders that are part of the name of a module in `folder`, the innermost first.
    ///
    /// Folders with no `__init__` may be namespace packages or mere containers. Below a search path,
    /// `src` or `site-packages` they are packages. Elsewhere a name starts at the top `__init__`, and
    /// failing that at the project's folder.
    pub(super) fn packages_around(&self, folder: DirectoryId) -> Vec<DirectoryId> {
        let mut packages: Vec<_> = self.roots.enclosing(folder, &self.directories).collect();
        let above = packages
            .last()
            .and_then(|top| self.directories[*top].parent);
        if above.is_some_and(|root| self.roots.is_import_root(root)) {
            return packages;
        }
        match packages
            .iter()
            .rposition(|package| self.directories[*package].is_package())
        {
            Some(top) => packages.truncate(top + 1),
            None if above == self.roots.project => {}
            None => packages.clear(),
        }
        packages
    }
}
