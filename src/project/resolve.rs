//! Import resolution, in the order of the typing specification.

use std::fs;

use smallvec::SmallVec;

use super::directory::DirectoryId;
use super::file::Identity;
use super::stubs::Stub;
use super::{FileId, ModuleFile, Project, paths};

/// Modules that the interpreter has loaded before it looks at a project, or that only their stubs
/// can describe. A project's file of the same name does not hide them.
const NEVER_SHADOWED: &[&str] = &[
    "__future__",
    "_collections_abc",
    "_typeshed",
    "abc",
    "builtins",
    "sys",
    "types",
    "typing",
    "typing_extensions",
];

/// One step of the search for a top-level module.
#[derive(Clone, Copy, PartialEq)]
enum Step<'a> {
    Folders(&'a [DirectoryId]),
    Folder(DirectoryId),
    /// A folder that is on `sys.path` only if the importer is run as a script.
    Beside(DirectoryId),
    StandardLibrary,
    EditableInstalls,
}

impl Project {
    /// The module that `import name` finds in `importer`. `name` may have dots.
    pub fn find_module(&self, importer: FileId, name: &str) -> Option<FileId> {
        match name.split_once('.') {
            Some((top, rest)) => self.find_submodule(self.find_top_level(importer, top)?, rest),
            None => self.find_top_level(importer, name),
        }
    }

    /// The module `name`, which may have dots, inside `package`.
    pub fn find_submodule(&self, package: FileId, name: &str) -> Option<FileId> {
        name.split('.').try_fold(package, |package, name| {
            let package = self.file(package);
            if package.is_standard_library() {
                return self.available_standard_module(&format!("{}.{name}", package.name()));
            }
            let mut namespace = Vec::new();
            let mut portions = self.portions(package).iter();
            let found = portions.find_map(|folder| self.find_in(*folder, name, &mut namespace));
            found.or_else(|| self.namespace(namespace))
        })
    }

    /// The package that `level` leading dots mean in `importer`.
    pub fn find_package(&self, importer: FileId, level: usize) -> Option<FileId> {
        let up = level.checked_sub(1)?;
        let folder = match &self.file(importer).identity {
            Identity::Standard(stub) => {
                let mut names =
                    std::iter::successors(Some(stub.name), |name| Some(name.rsplit_once('.')?.0));
                return self.standard_module(names.nth(up + usize::from(!stub.package))?);
            }
            Identity::File(folder, _) => *folder,
            Identity::Namespace(folders) => *folders.first()?,
        };
        let folder = self.directories.ancestors(folder).nth(up)?;
        // By name first, since the folder may be one portion of a namespace, or have stubs elsewhere.
        self.find_module(importer, &self.name_of(folder, None))
            .filter(|package| self.portions(self.file(*package)).contains(&folder))
            .or_else(|| self.regular_package(folder))
            .or_else(|| self.namespace(vec![folder]))
    }

    /// A module of the embedded stubs, whatever else has its name and whichever versions have it.
    pub fn standard_module(&self, name: &str) -> Option<FileId> {
        Stub::named(name).map(|stub| self.module(Identity::Standard(stub)))
    }

    /// Says where `import name` looked in `importer`, or which versions of Python have that module.
    pub fn import_advice(&self, importer: FileId, name: &str) -> String {
        let packages = name.rmatch_indices('.').map(|(end, _)| &name[..end]);
        let mut stubs = std::iter::once(name)
            .chain(packages.clone())
            .filter_map(Stub::named);
        if let Some(absence) = stubs.find_map(|stub| stub.absence_from(self.python_version())) {
            return absence;
        }
        if let Some(package) = packages
            .filter_map(|name| self.find_module(importer, name))
            .next()
        {
            let package = self.file(package);
            let fault = if package.is_package() {
                "has no such submodule"
            } else {
                "is not a package"
            };
            return format!("`{}` ({}) {fault}", package.name(), package.display_path());
        }

        let shown = |folder: &DirectoryId| {
            let path = &self.directories[*folder].path;
            format!("`{}`", paths::shown(path, &self.layout.current_directory))
        };
        let mut places = Vec::new();
        for step in self.steps(self.file(importer)) {
            let found = match step {
                Step::Folders(folders) => folders.iter().map(shown).collect(),
                Step::Folder(folder) | Step::Beside(folder) => vec![shown(&folder)],
                Step::StandardLibrary => vec!["the standard library".to_owned()],
                Step::EditableInstalls => Vec::new(),
            };
            for place in found {
                if !places.contains(&place) {
                    places.push(place);
                }
            }
        }
        let hint = match self.roots.site_packages[..] {
            [] => "; no Python environment was found, so name one with `--python`",
            _ => "",
        };
        format!("looked in {}{hint}", places.join(", "))
    }

    /// Where `importer` looks. The roots of other checked packages come after the standard library,
    /// since one test fixture called `json` must not change that name for the whole project.
    fn steps(&self, importer: &ModuleFile) -> SmallVec<[Step<'_>; 10]> {
        let roots = &self.roots;
        let mut steps = SmallVec::new();
        let Identity::File(folder, _) = importer.identity else {
            steps.push(Step::StandardLibrary);
            return steps;
        };
        let ancestors = || self.directories.ancestors(folder);
        let installed = !importer.is_checked()
            && ancestors().any(|folder| roots.site_packages.contains(&folder));
        let project = [roots.sources, roots.project]
            .into_iter()
            .flatten()
            .map(Step::Folder);

        steps.push(Step::Folders(&roots.search_paths));
        if installed {
            steps.extend([
                Step::StandardLibrary,
                Step::Folders(&roots.site_packages),
                Step::EditableInstalls,
            ]);
            steps.extend(project);
            return steps;
        }
        let top = roots.top_package(folder, &self.directories);
        let own = top.and_then(|top| self.directories[top].parent);
        let nearest = ancestors().find(|folder| !self.directories[*folder].is_package());
        steps.push(own.map_or(Step::Beside(folder), Step::Folder));
        steps.extend(project);
        steps.extend([
            Step::StandardLibrary,
            Step::Folders(&roots.checked),
            Step::Folders(&roots.site_packages),
            Step::EditableInstalls,
        ]);
        // A folder of scripts or test data inside a package.
        steps.extend(
            nearest
                .filter(|_| own.is_some() && own != nearest)
                .map(Step::Beside),
        );
        steps
    }

    fn find_top_level(&self, importer: FileId, name: &str) -> Option<FileId> {
        if NEVER_SHADOWED.contains(&name) {
            return self.standard_module(name);
        }
        let stubs = format!("{name}-stubs");
        let mut namespace = Vec::new();
        let mut search = |folders: &[DirectoryId]| {
            let mut attempts = [stubs.as_str(), name]
                .into_iter()
                .flat_map(|name| folders.iter().map(move |folder| (*folder, name)));
            attempts.find_map(|(folder, name)| self.find_in(folder, name, &mut namespace))
        };
        let found = self
            .steps(self.file(importer))
            .into_iter()
            .find_map(|step| match step {
                Step::Folders(folders) => search(folders),
                Step::Folder(folder) => search(&[folder]),
                // The folder may as well be a namespace package, whose `logging.py` hides nothing.
                Step::Beside(folder)
                    if Stub::named(name).is_some() && !self.packages_around(folder).is_empty() =>
                {
                    None
                }
                // `plugins/redis.py` means another module by `import redis`.
                Step::Beside(folder) => search(&[folder]).filter(|found| *found != importer),
                Step::StandardLibrary => self.available_standard_module(name),
                Step::EditableInstalls => self.find_editable(name),
            });
        found.or_else(|| self.namespace(namespace))
    }

    fn available_standard_module(&self, name: &str) -> Option<FileId> {
        let stub = Stub::named(name).filter(|stub| stub.exists_in(self.python_version()))?;
        Some(self.module(Identity::Standard(stub)))
    }

    fn find_editable(&self, name: &str) -> Option<FileId> {
        let (_, path) = self
            .layout
            .editable_modules
            .iter()
            .find(|(module, _)| module == name)?;
        let mut namespace = Vec::new();
        let folder = self.directories.at(path.parent()?);
        let found = self.find_in(folder, path.file_name()?.to_str()?, &mut namespace);
        found.or_else(|| self.namespace(namespace))
    }

    /// The package or module `name` in `folder`. A plain folder of that name is added to `namespace`.
    fn find_in(
        &self,
        folder: DirectoryId,
        name: &str,
        namespace: &mut Vec<DirectoryId>,
    ) -> Option<FileId> {
        if let Some(child) = self.directories.child(folder, name) {
            if let Some(package) = self.regular_package(child) {
                return Some(package);
            }
            if !namespace.contains(&child) {
                namespace.push(child);
            }
        }
        Some(self.file_at(folder, self.directories[folder].module(name)?))
    }

    fn regular_package(&self, folder: DirectoryId) -> Option<FileId> {
        Some(self.file_at(folder, self.directories[folder].module("__init__")?))
    }

    fn namespace(&self, folders: Vec<DirectoryId>) -> Option<FileId> {
        (!folders.is_empty()).then(|| self.module(Identity::Namespace(folders)))
    }

    /// The folders in which the submodules of `package` lie.
    fn portions<'a>(&self, package: &'a ModuleFile) -> &'a [DirectoryId] {
        match &package.identity {
            Identity::Namespace(folders) => folders,
            Identity::File(folder, _) if package.is_package() => package
                .portions
                .get_or_init(|| self.with_counterparts(*folder, package.name())),
            _ => &[],
        }
    }

    /// Partial stubs and the package that they describe are read as one, the stubs first.
    fn with_counterparts(&self, folder: DirectoryId, name: &str) -> Vec<DirectoryId> {
        let roots = &self.roots;
        let (top, rest) = name.split_once('.').unwrap_or((name, ""));
        let installed = |top: &str| -> Vec<DirectoryId> {
            let parts = || std::iter::once(top).chain(rest.split_terminator('.'));
            let below = |root: &DirectoryId| {
                parts().try_fold(*root, |folder, part| self.directories.child(folder, part))
            };
            roots
                .search_paths
                .iter()
                .chain(&roots.site_packages)
                .filter_map(below)
                .collect()
        };
        let (stubs, sources) = (installed(&format!("{top}-stubs")), installed(top));
        if stubs.contains(&folder) && self.is_partial(folder) {
            [vec![folder], sources].concat()
        } else if sources.contains(&folder)
            && !stubs
                .iter()
                .any(|stubs| self.directories[*stubs].is_package())
        {
            [stubs, vec![folder]].concat()
        } else {
            vec![folder]
        }
    }

    fn is_partial(&self, folder: DirectoryId) -> bool {
        self.packages_around(folder).into_iter().any(|package| {
            let marker = fs::read_to_string(self.directories[package].path.join("py.typed"));
            marker.is_ok_and(|text| text.lines().any(|line| line.trim() == "partial"))
        })
    }
}
