//! The options that every command which runs rules over Python takes.

use std::num::{NonZeroU16, NonZeroU32};
use std::path::{Path, PathBuf};

use clap::ValueHint;

use crate::project::config::{Config, Given, Level, Levels};
use crate::project::{PythonVersion, paths};

#[derive(Clone, Debug, Default, clap::Args, serde::Serialize, serde::Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Options {
    /// Lay the `.dl` and `.scm` files of this folder over the built-in rules; repeatable
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Rules")]
    pub rules: Vec<PathBuf>,
    /// The type system to use [default: standard]
    #[arg(long, value_name = "NAME", help_heading = "Rules")]
    pub profile: Option<String>,
    /// Change a setting that rules read; repeatable
    #[arg(long, value_name = "KEY=VALUE", value_parser = setting, help_heading = "Rules")]
    pub set: Vec<(String, String)>,
    /// Turn on these checks or groups, separated by commas
    #[arg(
        long,
        value_name = "CODES",
        value_delimiter = ',',
        help_heading = "Rules"
    )]
    pub select: Vec<String>,
    /// Turn off these checks or groups, separated by commas
    #[arg(
        long,
        value_name = "CODES",
        value_delimiter = ',',
        help_heading = "Rules"
    )]
    pub ignore: Vec<String>,
    /// Millions of steps after which rules count as never ending [default: 100]
    #[arg(long, value_name = "MILLIONS", help_heading = "Rules")]
    pub work_limit: Option<NonZeroU32>,

    /// The version to check for [default: the project's, else the environment's]
    #[arg(long, value_name = "X.Y", help_heading = "Python")]
    pub python_version: Option<PythonVersion>,
    /// The `sys.platform` to check for [default: linux]
    #[arg(long, value_name = "NAME", help_heading = "Python")]
    pub python_platform: Option<String>,
    /// The environment, or its interpreter, that imports resolve in; it is never run
    #[arg(long, value_name = "ENV", help_heading = "Python")]
    pub python: Option<PathBuf>,
    /// Look for imports in this folder first; repeatable
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Python")]
    pub search_path: Vec<PathBuf>,

    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", help_heading = "Running")]
    #[serde(skip)]
    pub threads: Option<NonZeroU16>,
    /// Neither read nor write a cache
    #[arg(long, help_heading = "Running")]
    #[serde(skip)]
    pub no_cache: bool,
    /// Interpret the built-in rules too, to compare the two back ends
    #[arg(long, hide = true)]
    pub interpret_all: bool,
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
    Ok((key.to_owned(), value.to_owned()))
}

impl Options {
    /// Lays these flags, which were given in `folder`, over `config`. The checks that they turn on and
    /// off stay apart, in [`Self::levels`], since they also beat the configuration's overrides.
    pub fn lay_over(&self, config: &mut Config, folder: &Path) {
        let path = |path: &PathBuf| Given::from(paths::absolute(path, folder));
        let rules: Vec<_> = self.rules.iter().map(path).collect();
        config
            .rules
            .retain(|known| rules.iter().all(|new| new.value != known.value));
        config.rules.extend(rules);
        config
            .search_paths
            .splice(0..0, self.search_path.iter().map(path));
        for (key, value) in &self.set {
            config
                .settings
                .retain(|(known, _)| known.value.replace('_', "-") != key.replace('_', "-"));
            config.settings.push((key.clone().into(), value.clone()));
        }
        config.profile = self
            .profile
            .clone()
            .map(Given::from)
            .or(config.profile.take());
        config.python = self.python.as_ref().map(path).or(config.python.take());
        config.python_version = self.python_version.or(config.python_version);
        config.python_platform = self
            .python_platform
            .clone()
            .or(config.python_platform.take());
    }

    pub fn levels(&self) -> Levels {
        let on = self.select.iter().map(|name| (name, Level::On));
        let off = self.ignore.iter().map(|name| (name, Level::Off));
        on.chain(off)
            .map(|(name, level)| (name.trim().to_owned().into(), level))
            .collect()
    }

    /// As the engine counts them: 0 is one for each core.
    pub fn threads(&self) -> usize {
        self.threads.map_or(0, |threads| threads.get().into())
    }
}
