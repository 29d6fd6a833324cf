//! From paths, flags and configuration to the rules and the project of one run.

use std::path::{Path, PathBuf};

use super::options::Options;
use super::terminal::Terminal;
use super::{Failure, current_directory};
use crate::engine::{LoadError, RuleOptions, Rules};
use crate::project::config::{Config, Given, Levels};
use crate::project::discovery::{Discovery, common_folder, project_root};
use crate::project::{Environment, Layout, Problem, Project, PythonVersion, paths};
use crate::report::{Policy, load_problems};

/// Everything that the user has said about a run.
pub struct Setup {
    /// The configuration, with the flags laid over it.
    pub config: Config,
    pub policy: Policy,
    pub layout: Layout,
    pub rule_options: RuleOptions,
    /// The files and folders to check, as absolute paths.
    pub paths: Vec<PathBuf>,
}

impl Setup {
    /// For a command that was given `named` paths, or none to mean the current folder.
    pub fn new(named: &[PathBuf], options: &Options) -> Result<Self, Problem> {
        let here = current_directory()?;
        let mut paths: Vec<_> = named
            .iter()
            .map(|path| paths::absolute(path, &here))
            .collect();
        if paths.is_empty() {
            paths.push(here.clone());
        }
        let start = common_folder(&paths).unwrap_or(&here);
        let root = project_root(start).unwrap_or(if start.starts_with(&here) {
            &here
        } else {
            start
        });
        let mut config = Config::find(start, &here)?;
        options.lay_over(&mut config, &here);
        let layout = Layout {
            root: root.to_owned(),
            ..Layout::bare(here.clone())
        };
        let environment = environment(&config, &layout.root, &here)?;
        Self::assemble(
            paths,
            config,
            options.levels(),
            options,
            layout,
            environment,
        )
    }

    /// `layout` gives the folders, and the rest of it is filled in.
    pub fn assemble(
        paths: Vec<PathBuf>,
        config: Config,
        flags: Levels,
        options: &Options,
        layout: Layout,
        environment: Environment,
    ) -> Result<Self, Problem> {
        let here = current_directory()?;
        let folders = |given: &[Given<PathBuf>], purpose: &str| -> Result<Vec<PathBuf>, Problem> {
            given
                .iter()
                .map(|folder| existing_folder(folder, purpose, &here))
                .collect()
        };
        let policy = Policy::new(
            config.levels.clone(),
            config.overrides.clone(),
            flags,
            &layout.current_directory,
        );
        let rule_folders = folders(&config.rules, "rules")?;
        let rule_options = RuleOptions {
            // Errors in rules show these paths.
            folders: rule_folders
                .iter()
                .map(|folder| paths::shown(folder, &here).into())
                .collect(),
            profile: config.profile.clone().map(|profile| profile.value),
            settings: config
                .settings
                .iter()
                .map(|(key, value)| (key.value.clone(), value.clone()))
                .collect(),
            select: policy.selected(),
            ignore: policy.ignored(),
            work_limit: options.work_limit.map(u32::from),
            interpret_all: options.interpret_all,
            ..RuleOptions::default()
        };
        let installed_version = environment.version.map(PythonVersion::nearest_supported);
        let layout = Layout {
            search_paths: folders(&config.search_paths, "imports")?,
            site_packages: environment.site_packages,
            editable_modules: environment.editable_modules,
            python_version: config
                .python_version
                .or(installed_version)
                .unwrap_or(layout.python_version),
            python_platform: config
                .python_platform
                .clone()
                .unwrap_or(layout.python_platform),
            ..layout
        };
        Ok(Self {
            config,
            policy,
            layout,
            rule_options,
            paths,
        })
    }

    pub fn load_rules(&self) -> Result<Rules, Failure> {
        let rules = self.load(Rules::load)?;
        self.policy.validate(rules.catalog())?;
        Ok(rules)
    }

    /// Loads the rules in some other way, and reports mistakes at their places.
    pub fn load<T>(
        &self,
        load: impl FnOnce(&RuleOptions) -> Result<T, LoadError>,
    ) -> Result<T, Failure> {
        let config = &self.config;
        let place_of = |name: &str| {
            let levels = config
                .levels
                .iter()
                .chain(config.overrides.iter().flat_map(|(_, levels)| levels));
            let settings = config.settings.iter().map(|(key, _)| key);
            let mut given = config
                .profile
                .iter()
                .chain(settings)
                .chain(levels.map(|(code, _)| code));
            given
                .find(|given| given.value.replace('_', "-") == name.replace('_', "-"))?
                .place
                .clone()
        };
        load(&self.rule_options).map_err(|error| Failure(load_problems(error, place_of)))
    }

    /// Finds the files, and warns of what could not be searched.
    pub fn project(&self, terminal: &Terminal) -> Result<Project, Problem> {
        let discovery = Discovery::of(&self.paths, &self.config, &self.layout.current_directory)?;
        for warning in &discovery.warnings {
            terminal.note(&format!("warning: {warning}"));
        }
        if discovery.files.is_empty() {
            terminal.note("warning: there are no Python files to check");
        }
        Ok(Project::new(self.layout.clone(), &discovery.files))
    }
}

/// The environment that `config` names, or else the one that belongs to the project in `root`.
pub fn environment(config: &Config, root: &Path, here: &Path) -> Result<Environment, Problem> {
    let Some(python) = &config.python else {
        return Ok(Environment::discover(root).unwrap_or_default());
    };
    Environment::named(&python.value).ok_or_else(|| {
        let fault = if python.value.exists() { "it has no `site-packages`" } else { "it does not exist" };
        Problem::new(format!("`{}` is not a Python environment: {fault}", paths::shown(&python.value, here)))
            .at(python.place.clone())
            .with_help("give the path of a virtual or conda environment, of its interpreter or of its `site-packages`")
    })
}

fn existing_folder(
    folder: &Given<PathBuf>,
    purpose: &str,
    here: &Path,
) -> Result<PathBuf, Problem> {
    if folder.value.is_dir() {
        return Ok(folder.value.clone());
    }
    let shown = paths::shown(&folder.value, here);
    Err(Problem::new(format!(
        "cannot look for {purpose} in `{shown}`: there is no such folder"
    ))
    .at(folder.place.clone()))
}
