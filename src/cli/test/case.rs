//! Runs one case file, from its own folder and with its own flags.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use clap::Parser;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::expectation::{Mismatch, mismatches};
use crate::cli::Failure;
use crate::cli::options::Options;
use crate::cli::setup::{Setup, environment};
use crate::engine::{Finding, Rules, Session};
use crate::project::config::Config;
use crate::project::discovery::{Discovery, project_root};
use crate::project::{Layout, Problem, Project, PythonVersion, TextFile, paths};

const FLAGS: &str = "# flags: ";
/// Fixed, so that a case means the same in every environment.
const DEFAULT_VERSION: PythonVersion = PythonVersion::three(12);

/// The first line of a case file.
#[derive(Default, Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    /// More files to check along with the case.
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
}

pub struct Verdict {
    pub findings: Vec<Finding>,
    pub mismatches: Vec<Mismatch>,
}

type LoadedRules = Arc<OnceLock<Result<Rules, Failure>>>;

pub struct Runner<'a> {
    options: &'a Options,
    here: &'a Path,
    /// Cases with the same options share their rules.
    loaded: Mutex<FxHashMap<String, LoadedRules>>,
}

impl<'a> Runner<'a> {
    /// `options` were given in the folder `here`, and apply to every case.
    pub fn new(options: &'a Options, here: &'a Path) -> Self {
        Self {
            options,
            here,
            loaded: Mutex::default(),
        }
    }

    pub fn run(&self, case: &Path) -> Result<Verdict, Failure> {
        let name = paths::relative(case, self.here);
        let bytes = std::fs::read(case)
            .map_err(|cause| Problem::new(format!("cannot read `{name}`: {cause}")))?;
        // A case may be in any encoding that Python reads, and its comments are found all the same.
        let file = TextFile::decode(String::from_utf8_lossy(&bytes).as_bytes(), name)?;
        let mut findings = self.check(case, flags(&file)?).map_err(|mut failure| {
            for problem in failure
                .0
                .iter_mut()
                .filter(|problem| problem.places.is_empty())
            {
                problem.message += &format!(" (in the case `{}`)", file.name);
            }
            failure
        })?;
        findings.retain(|finding| Some(finding.location.file.path.as_os_str()) == case.file_name());
        Ok(Verdict {
            mismatches: mismatches(&file.text, &findings),
            findings,
        })
    }

    fn check(&self, case: &Path, flags: Flags) -> Result<Vec<Finding>, Failure> {
        let setup = self.setup(case, &flags)?;
        let loaded = Arc::clone(
            self.loaded
                .lock()
                .entry(format!("{:?}", setup.rule_options))
                .or_default(),
        );
        let rules = loaded
            .get_or_init(|| setup.load_rules())
            .as_ref()
            .map_err(Failure::clone)?;
        let files = Discovery::of(&setup.paths, &Config::default(), self.here)?.files;
        let project = Project::new(setup.layout, &files);
        let mut findings = Session::new(rules, &project).check(1, &|| {})?;
        setup.policy.apply(&mut findings, &rules.catalog().checks);
        Ok(findings)
    }

    fn setup(&self, case: &Path, flags: &Flags) -> Result<Setup, Problem> {
        let folder = case.parent().unwrap_or(case);
        let mut config = Config::find(folder, self.here)?;
        config.python_version = Some(DEFAULT_VERSION);
        // A project often turns its checks off for the folder that holds their cases.
        config.overrides.clear();
        self.options.lay_over(&mut config, self.here);
        flags.options.lay_over(&mut config, folder);

        let mut environment =
            environment(&config, project_root(folder).unwrap_or(folder), self.here)?;
        // The cases of a project's own rules may import that project.
        let project = config
            .folder
            .iter()
            .flat_map(|root| [root.join("src"), root.clone()]);
        environment
            .site_packages
            .extend(project.filter(|root| root.is_dir()));

        let others = flags.paths.iter().map(|path| paths::absolute(path, folder));
        let paths = others.chain([case.to_owned()]).collect();
        let levels = [self.options.levels(), flags.options.levels()].concat();
        let options = Options {
            work_limit: flags.options.work_limit.or(self.options.work_limit),
            ..self.options.clone()
        };
        Setup::assemble(
            paths,
            config,
            levels,
            &options,
            Layout::bare(folder.to_owned()),
            environment,
        )
    }
}

fn flags(file: &Arc<TextFile>) -> Result<Flags, Problem> {
    let Some(line) = file
        .text
        .lines()
        .next()
        .and_then(|line| line.strip_prefix(FLAGS))
    else {
        return Ok(Flags::default());
    };
    let problem =
        |message: &str| Problem::new(message).at(file.place(FLAGS.len()..FLAGS.len() + line.len()));
    let words =
        shlex::split(line).ok_or_else(|| problem("a quotation in these flags is never closed"))?;
    Flags::try_parse_from(words).map_err(|error| {
        let error = error.to_string();
        problem(
            error
                .lines()
                .next()
                .unwrap_or_default()
                .trim_start_matches("error: "),
        )
    })
}
