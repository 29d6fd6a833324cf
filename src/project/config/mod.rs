//! The `[tool.analyze]` table of `pyproject.toml`.

mod patterns;
mod value;

use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::discovery::within_repository;
use super::{Place, Problem, PythonVersion, TextFile, paths};
pub use patterns::Patterns;
use value::Value;

const KEYS: &[&str] = &[
    "baseline",
    "exclude",
    "ignore",
    "include",
    "overrides",
    "profile",
    "python",
    "python-platform",
    "python-version",
    "rules",
    "search-paths",
    "select",
    "settings",
    "severity",
];

/// A value, and where the configuration gives it. One from a flag has no place.
#[derive(Clone, Debug)]
pub struct Given<T> {
    pub value: T,
    pub place: Option<Place>,
}

impl<T> From<T> for Given<T> {
    fn from(value: T) -> Self {
        Self { value, place: None }
    }
}

/// What becomes of a check's findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Off,
    /// On, with the severity that the check has so far.
    On,
    Info,
    Warning,
    Error,
}

/// Levels by code or group. Within one such list a code beats a group, and then the later entry wins.
pub type Levels = Vec<(Given<String>, Level)>;

/// Paths are absolute.
#[derive(Clone, Debug, Default)]
pub struct Config {
    /// The folder of the file, if there is one with a `[tool.analyze]`.
    pub folder: Option<PathBuf>,
    pub include: Option<Patterns>,
    pub exclude: Option<Patterns>,
    pub rules: Vec<Given<PathBuf>>,
    pub profile: Option<Given<String>>,
    pub settings: Vec<(Given<String>, String)>,
    pub levels: Levels,
    pub overrides: Vec<(Patterns, Levels)>,
    pub python: Option<Given<PathBuf>>,
    pub search_paths: Vec<Given<PathBuf>>,
    /// `python-version`, or else the oldest that `requires-python` allows.
    pub python_version: Option<PythonVersion>,
    pub python_platform: Option<String>,
    pub baseline: Option<PathBuf>,
}

impl Config {
    /// The nearest `[tool.analyze]` at or above `start`, within its repository.
    pub fn find(start: &Path, current_directory: &Path) -> Result<Self, Problem> {
        let mut config = Self::default();
        let mut required = None;
        for folder in within_repository(start) {
            let path = folder.join("pyproject.toml");
            if !path.is_file() {
                continue;
            }
            let file = TextFile::read(&path, paths::shown(&path, current_directory))?;
            let document = value::parse(&file)?;
            let document = Value::new(&file, &document);
            let requirement = document.get(&["project", "requires-python"]);
            let requirement =
                requirement.or(document.get(&["tool", "poetry", "dependencies", "python"]));
            required =
                required.or(requirement.and_then(|value| oldest_allowed(value.text().ok()?)));
            if let Some(table) = document.get(&["tool", "analyze"]) {
                config = Self::read(table, folder)?;
                break;
            }
        }
        config.python_version = config.python_version.or(required);
        Ok(config)
    }

    fn read(table: Value, folder: &Path) -> Result<Self, Problem> {
        let mut config = Self {
            folder: Some(folder.to_owned()),
            levels: levels(table)?,
            ..Self::default()
        };
        let path =
            |value: Value| Ok(value.given(paths::absolute(Path::new(value.text()?), folder)));
        let all_paths = |value: Value| value.items()?.map(path).collect::<Result<_, Problem>>();
        for (key, value) in table.entries()? {
            match key.value.as_str() {
                "include" => config.include = Some(Patterns::read(value, folder)?),
                "exclude" => config.exclude = Some(Patterns::read(value, folder)?),
                "rules" => config.rules = all_paths(value)?,
                "profile" => config.profile = Some(value.given(value.text()?.to_owned())),
                "python" => config.python = Some(path(value)?),
                "search-paths" => config.search_paths = all_paths(value)?,
                "python-version" => config.python_version = Some(value.parse()?),
                "python-platform" => config.python_platform = Some(value.text()?.to_owned()),
                "baseline" => config.baseline = Some(path(value)?.value),
                "settings" => {
                    for (name, value) in value.entries()? {
                        config.settings.push((name, value.scalar()?));
                    }
                }
                "overrides" => {
                    for item in value.items()? {
                        config.overrides.push(read_override(item, folder)?);
                    }
                }
                "select" | "ignore" | "severity" => {}
                other => {
                    return Err(Problem::unknown("key", other, KEYS.iter().copied()).at(key.place));
                }
            }
        }
        Ok(config)
    }
}

fn read_override(table: Value, folder: &Path) -> Result<(Patterns, Levels), Problem> {
    const KEYS: [&str; 4] = ["paths", "select", "ignore", "severity"];
    if let Some((key, _)) = table
        .entries()?
        .find(|(key, _)| !KEYS.contains(&key.value.as_str()))
    {
        let problem = Problem::unknown("key", &key.value, []).at(key.place);
        return Err(
            problem.with_help("an override takes `paths`, `select`, `ignore` and `severity`")
        );
    }
    let patterns = table
        .get(&["paths"])
        .ok_or_else(|| table.problem("this override has no `paths`"))?;
    Ok((Patterns::read(patterns, folder)?, levels(table)?))
}

fn levels(table: Value) -> Result<Levels, Problem> {
    let mut levels = Levels::new();
    for (key, level) in [("select", Level::On), ("ignore", Level::Off)] {
        for item in table
            .get(&[key])
            .map(Value::items)
            .transpose()?
            .into_iter()
            .flatten()
        {
            levels.push((item.given(item.text()?.to_owned()), level));
        }
    }
    for (code, level) in table
        .get(&["severity"])
        .map(Value::entries)
        .transpose()?
        .into_iter()
        .flatten()
    {
        levels.push((code, level.parse()?));
    }
    Ok(levels)
}

impl FromStr for Level {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "error" => Ok(Self::Error),
            "warning" => Ok(Self::Warning),
            "info" => Ok(Self::Info),
            "off" => Ok(Self::Off),
            _ => Err("expected `error`, `warning`, `info` or `off`"),
        }
    }
}

/// The lower bound of a requirement such as `>=3.10, <4` or Poetry's `^3.10`.
fn oldest_allowed(requirement: &str) -> Option<PythonVersion> {
    let bounds = requirement
        .split(',')
        .map(|clause| clause.trim_start_matches([' ', '>', '=', '~', '^']));
    bounds
        .filter_map(PythonVersion::leading)
        .max()
        .map(PythonVersion::nearest_supported)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_version_is_the_lower_bound_of_the_requirement() {
        for (requirement, minor) in [
            (">=3.10", Some(10)),
            ("<3.13, >= 3.9.2, !=3.11.*", Some(9)),
            ("~=3.11", Some(11)),
            ("==3.12.*", Some(12)),
            ("^3.10", Some(10)),
            (">=2.7", Some(8)),
            ("<4", None),
            ("", None),
        ] {
            assert_eq!(
                oldest_allowed(requirement),
                minor.map(PythonVersion::three),
                "{requirement}"
            );
        }
    }
}
