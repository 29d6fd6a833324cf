//! Finds a Python environment and its packages by reading its folders, without running it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::{PythonVersion, paths};

/// The names under which people keep an environment beside a project.
const ADJACENT: &[&str] = &[".venv", "venv", "env", ".conda", ".pixi/envs/default"];

#[derive(Debug, Default)]
pub struct Environment {
    pub version: Option<PythonVersion>,
    /// Each `site-packages`, followed by the folders that its `.pth` files add.
    pub site_packages: Vec<PathBuf>,
    /// Modules that an editable install maps to a path, which has no extension.
    pub editable_modules: Vec<(String, PathBuf)>,
}

impl Environment {
    /// The environment that `path` names: its folder, its interpreter or its `site-packages`.
    pub fn named(path: &Path) -> Option<Self> {
        if path.is_file() {
            return Self::of_interpreter(path);
        }
        if path.is_dir() && (path.ends_with("site-packages") || path.ends_with("dist-packages")) {
            let mut environment = Self {
                version: path.parent().and_then(version_in_name),
                ..Self::default()
            };
            environment.add_site(path.to_owned());
            return Some(environment);
        }
        Self::at(path, None)
    }

    /// The active environment, else one beside the project, else that of the Python on `PATH`.
    pub fn discover(root: &Path) -> Option<Self> {
        let variable = |name| {
            env::var_os(name)
                .map(PathBuf::from)
                .filter(|path| path.is_absolute())
        };
        // Conda activates `base` in every shell, so that says nothing about this project.
        let conda = variable("CONDA_PREFIX")
            .filter(|_| env::var("CONDA_DEFAULT_ENV").as_deref() != Ok("base"));
        // The members of a workspace share one environment at the top of the repository.
        let repository = root.ancestors().find(|folder| folder.join(".git").exists());
        let adjacent = root
            .ancestors()
            .take_while(|folder| folder.starts_with(repository.unwrap_or(root)))
            .flat_map(|folder| ADJACENT.iter().map(|name| folder.join(name)))
            .filter(|folder| is_environment(folder));
        let mut prefixes = variable("VIRTUAL_ENV")
            .into_iter()
            .chain(conda)
            .chain(adjacent);
        prefixes
            .find_map(|prefix| Self::at(&prefix, None))
            .or_else(Self::on_path)
    }

    fn on_path() -> Option<Self> {
        env::split_paths(&env::var_os("PATH")?)
            .filter(|folder| folder.is_absolute())
            .flat_map(|folder| ["python3", "python", "python.exe"].map(|name| folder.join(name)))
            .filter(|interpreter| interpreter.is_file())
            .find_map(|interpreter| Self::of_interpreter(&interpreter))
    }

    fn of_interpreter(interpreter: &Path) -> Option<Self> {
        let real = fs::canonicalize(interpreter).ok()?;
        let prefixes = |path: &Path| {
            path.ancestors()
                .skip(1)
                .take(2)
                .map(Path::to_owned)
                .collect::<Vec<_>>()
        };
        // The interpreter of a virtual environment is a link to that of another, so links come last.
        let virtual_prefix = prefixes(interpreter)
            .into_iter()
            .filter(|prefix| is_environment(prefix));
        let mut candidates = virtual_prefix.chain(prefixes(&real));
        candidates.find_map(|prefix| Self::at(&prefix, version_in_name(&real)))
    }

    fn at(prefix: &Path, version: Option<PythonVersion>) -> Option<Self> {
        let settings = fs::read_to_string(prefix.join("pyvenv.cfg")).unwrap_or_default();
        let setting = |key: &str| {
            let mut pairs = settings.lines().filter_map(|line| line.split_once('='));
            pairs
                .find(|(name, _)| name.trim() == key)
                .map(|(_, value)| value.trim())
        };
        let stated = setting("version")
            .or(setting("version_info"))
            .and_then(PythonVersion::leading);
        let installed = || {
            entries(&prefix.join("lib"))
                .iter()
                .filter_map(|folder| version_in_name(folder))
                .max()
        };
        let version = stated.or(version).or_else(installed);

        let mut sites = site_folders(prefix, version);
        if setting("include-system-site-packages")
            .is_some_and(|value| value.eq_ignore_ascii_case("true"))
        {
            let bases = setting("home")
                .into_iter()
                .flat_map(|home| Path::new(home).ancestors().take(2));
            sites.extend(bases.flat_map(|base| site_folders(base, version)));
        }
        if sites.is_empty() {
            return None;
        }
        let mut environment = Self {
            version,
            ..Self::default()
        };
        for site in sites {
            environment.add_site(site);
        }
        Some(environment)
    }

    fn add_site(&mut self, site: PathBuf) {
        self.add_folder(site.clone());
        for file in entries(&site) {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let text = || fs::read_to_string(&file).unwrap_or_default();
            if name.ends_with(".pth") && file.is_file() {
                // A line that starts with `import` is code, and names no folder.
                for line in text().trim_start_matches('\u{feff}').lines() {
                    self.add_folder(paths::absolute(Path::new(line.trim_end()), &site));
                }
            } else if name.starts_with("__editable__")
                && name.ends_with("_finder.py")
                && file.is_file()
            {
                self.add_finder(&text());
            }
        }
    }

    /// Reads the `MAPPING = {'name': 'path'}` of the import hook that setuptools writes.
    fn add_finder(&mut self, source: &str) {
        let mapping = source.lines().find(|line| line.starts_with("MAPPING"));
        let strings: Vec<_> = mapping
            .unwrap_or_default()
            .split('\'')
            .skip(1)
            .step_by(2)
            .collect();
        for [name, path] in strings.as_chunks().0 {
            let path = PathBuf::from(path.replace("\\\\", "\\"));
            if !name.contains('.') {
                self.editable_modules.push(((*name).to_owned(), path));
            } else if path.ends_with(name.replace('.', "/"))
                && let Some(root) = path.ancestors().nth(name.split('.').count())
            {
                self.add_folder(root.to_owned());
            }
        }
    }

    fn add_folder(&mut self, folder: PathBuf) {
        let real = fs::canonicalize(folder).ok();
        let new = real.filter(|real| real.is_dir() && !self.site_packages.contains(real));
        self.site_packages.extend(new);
    }
}

/// The folder is a virtual or a conda environment.
pub fn is_environment(folder: &Path) -> bool {
    folder.join("pyvenv.cfg").is_file() || folder.join("conda-meta").is_dir()
}

/// The folders of packages under an installation's prefix, on Unix, Debian and Windows.
fn site_folders(prefix: &Path, version: Option<PythonVersion>) -> Vec<PathBuf> {
    let mut libraries: Vec<_> = ["local/lib", "lib", "lib64"]
        .iter()
        .flat_map(|library| entries(&prefix.join(library)))
        .filter(|folder| version.is_some() && version_in_name(folder) == version)
        .collect();
    libraries.extend([prefix.join("lib/python3"), prefix.join("Lib")]);
    libraries
        .iter()
        .flat_map(|library| ["site-packages", "dist-packages"].map(|name| library.join(name)))
        .filter(|site| site.is_dir())
        .collect()
}

fn version_in_name(path: &Path) -> Option<PythonVersion> {
    let name = path.file_name()?.to_str()?;
    let version = name.strip_prefix("python").or(name.strip_prefix("pypy"))?;
    PythonVersion::leading(version).filter(|_| version.contains('.'))
}

/// What a folder holds, sorted as Python's `site` sorts it.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
