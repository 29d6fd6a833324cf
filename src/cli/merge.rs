//! `analyze merge FILE…`, and the reports of shards that it reads.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::check::Output;
use super::options::Options;
use super::setup::Setup;
use super::terminal::Terminal;
use super::{Failure, Outcome};
use crate::engine::{MergeError, Part, Session};
use crate::project::{Problem, TextFile};
use crate::report::{self, JsonReport, Report, escape};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The reports that `--shard K/N --format json` wrote, one for each K
    #[arg(value_name = "FILE", required = true)]
    reports: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    output: Output,
}

/// What a shard adds to the JSON report.
#[derive(Serialize, Deserialize)]
struct Additions {
    command: Request,
    shard: Part,
}

/// What a shard was asked, so that `merge` need not be told again.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Request {
    paths: Vec<String>,
    /// Those of [`Options`] that were given.
    options: serde_json::Map<String, Value>,
}

pub fn write_shard(
    report: &Report,
    hidden: usize,
    part: Part,
    paths: &[PathBuf],
    options: &Options,
    terminal: &Terminal,
) -> Result<Outcome, Failure> {
    #[derive(Serialize)]
    struct Document {
        #[serde(flatten)]
        report: JsonReport,
        #[serde(flatten)]
        additions: Additions,
    }

    let shard = part.shard;
    let command = Request {
        paths: paths
            .iter()
            .map(|path| path.display().to_string())
            .collect(),
        options: given(options)?,
    };
    let document = Document {
        report: JsonReport::new(report),
        additions: Additions {
            command,
            shard: part,
        },
    };
    terminal.print(|out| writeln!(out, "{}", escape::json(&serde_json::to_string(&document)?)))?;
    terminal.note(&format!(
        "{} (shard {shard})",
        report::summary(report, hidden)
    ));
    Ok(if report.has_errors() {
        Outcome::Errors
    } else {
        Outcome::Clean
    })
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    let (mut requests, mut parts) = (Vec::new(), Vec::new());
    for path in &arguments.reports {
        let Additions { command, shard } = read(path)?;
        requests.push(command);
        parts.push((path.display().to_string(), shard));
    }
    let (paths, options) = commonest(&requests).under(&arguments.options)?;
    let setup = Setup::new(&paths, &options)?;
    let (output, here) = (&arguments.output, &setup.layout.current_directory);
    let baseline = output.read_baseline(setup.config.baseline.as_deref(), here)?;
    let project = setup.project(terminal)?;
    let rules = setup.load_rules()?;

    let merged = Session::until_exit(&rules, &project).merge(parts, arguments.options.threads());
    let mut findings = merged.map_err(|error| match error {
        MergeError::Refused(reasons) => Failure(reasons.iter().map(Problem::new).collect()),
        MergeError::Run(error) => error.into(),
    })?;
    let checks = &rules.catalog().checks;
    setup.policy.apply(&mut findings, checks);
    let hidden = baseline.map_or(0, |baseline| baseline.hide(&mut findings));
    let report = Report {
        findings: &findings,
        checks,
        files: project.checked_files().len(),
    };
    output.deliver(&report, hidden, here, terminal)
}

fn read(path: &Path) -> Result<Additions, Problem> {
    let file = TextFile::read(path, path.display().to_string())?;
    serde_json::from_str(&file.text).map_err(|cause| {
        let help = format!(
            "write it with `--shard K/N --format json`, by analyze {}",
            env!("CARGO_PKG_VERSION")
        );
        Problem::new(format!(
            "`{}` is not the report of a shard: {cause}",
            file.name
        ))
        .with_help(help)
    })
}

/// So the shard that is refused for its settings is the odd one, whichever comes first.
fn commonest(requests: &[Request]) -> Request {
    let votes = |request: &&Request| requests.iter().filter(|other| other == request).count();
    let commonest = requests.iter().rev().max_by_key(votes);
    commonest.cloned().unwrap_or(Request {
        paths: Vec::new(),
        options: serde_json::Map::new(),
    })
}

impl Request {
    /// Each option that `merge` is given itself takes the place of the shards' one.
    fn under(mut self, own: &Options) -> Result<(Vec<PathBuf>, Options), Problem> {
        self.options.extend(given(own)?);
        let options = serde_json::from_value(Value::Object(self.options))
            .map_err(|cause| Problem::new(format!("cannot read the shards' options: {cause}")))?;
        Ok((self.paths.into_iter().map(PathBuf::from).collect(), options))
    }
}

fn given(options: &Options) -> Result<serde_json::Map<String, Value>, Problem> {
    let json = |options| {
        serde_json::to_value(options)
            .map_err(|cause| Problem::new(format!("cannot record the options: {cause}")))
    };
    let none = Options::default();
    let (all, defaults) = (json(options)?, json(&none)?);
    let all = all.as_object().cloned().unwrap_or_default().into_iter();
    Ok(all
        .filter(|(name, value)| defaults[name] != *value)
        .collect())
}
