//! `analyze [PATH]…`: checks files and reports what it finds.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Subcommand;

use super::options::Options;
use super::scale::Scale;
use super::setup::Setup;
use super::terminal::Terminal;
use super::{Command, Failure, Outcome, merge, watch};
use crate::engine::{HeadStart, Session};
use crate::project::{Problem, paths};
use crate::report::{self, Baseline, Format, Report};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The files and folders to check [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    output: Output,
    /// Show the time and the tuples of each rule, on standard error
    #[arg(long, help_heading = "Output")]
    timings: bool,
    #[command(flatten)]
    scale: Scale,
}

/// The options of every command that reports findings.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// How to write the findings
    #[arg(long, value_name = "NAME", default_value = "pretty")]
    format: Format,
    /// Count the findings of each check instead of listing them
    #[arg(long)]
    statistics: bool,
    /// Hide the findings that this file records
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record all findings in this file instead of reporting them
    #[arg(long, value_name = "FILE")]
    write_baseline: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    refuse_late_command(&arguments.paths)?;
    let Arguments {
        paths,
        options,
        output,
        timings,
        scale,
    } = arguments;
    if scale.watch {
        return watch::run(paths, options, terminal);
    }
    let mut setup = Setup::new(paths, options)?;
    setup.rule_options.timings = *timings;
    let here = &setup.layout.current_directory;
    let baseline = output.read_baseline(setup.config.baseline.as_deref(), here)?;
    let project = setup.project(terminal)?;
    let (rules, head_start) = if setup.rule_options.folders.is_empty() {
        (setup.load_rules(), HeadStart::default())
    } else {
        HeadStart::during(&project, options.threads(), || setup.load_rules())
    };
    let rules = rules?;

    let mut session = Session::until_exit(&rules, &project);
    session.adopt(head_start);
    let (mut findings, files, part) = scale.check(&setup, options, &session, &project, terminal)?;
    terminal.timings(&rules);

    let checks = &rules.catalog().checks;
    setup.policy.apply(&mut findings, checks);
    let hidden = baseline.map_or(0, |baseline| baseline.hide(&mut findings));
    let report = Report {
        findings: &findings,
        checks,
        files,
    };
    match part {
        Some(part) if output.format == Format::Json => {
            merge::write_shard(&report, hidden, part, paths, options, terminal)
        }
        Some(_) => {
            terminal.note("note: whole-program checks are left to `analyze merge`, which needs `--format json`");
            output.deliver(&report, hidden, here, terminal)
        }
        None => output.deliver(&report, hidden, here, terminal),
    }
}

impl Output {
    /// The baseline that hides findings. There is none while a new one is written.
    pub fn read_baseline(
        &self,
        configured: Option<&Path>,
        here: &Path,
    ) -> Result<Option<Baseline>, Problem> {
        let path = self
            .baseline
            .as_deref()
            .or(configured)
            .filter(|_| self.write_baseline.is_none());
        path.map(|path| Baseline::read(&paths::absolute(path, here), here))
            .transpose()
    }

    /// Writes the report or the baseline, and then the summary.
    pub fn deliver(
        &self,
        report: &Report,
        hidden: usize,
        here: &Path,
        terminal: &Terminal,
    ) -> Result<Outcome, Failure> {
        if let Some(path) = &self.write_baseline {
            Baseline::of(report.findings, &paths::absolute(path, here), here).write()?;
            let count = report::counted(report.findings.len(), "finding");
            terminal.note(&format!("Recorded {count} in {}", path.display()));
            return Ok(Outcome::Clean);
        }
        if self.statistics && matches!(self.format, Format::Pretty | Format::Concise) {
            terminal.print(|out| out.write_all(report::statistics(report).as_bytes()))?;
        } else {
            terminal.print(|out| report.write(self.format, terminal.colors(io::stdout()), out))?;
            if self.statistics {
                report::statistics(report)
                    .lines()
                    .for_each(|line| terminal.note(line));
            }
        }
        terminal.note(&report::summary(report, hidden));
        Ok(if report.has_errors() {
            Outcome::Errors
        } else {
            Outcome::Clean
        })
    }
}

/// After an option, the name of a command is read as a path.
fn refuse_late_command(paths: &[PathBuf]) -> Result<(), Problem> {
    let missing = paths
        .first()
        .filter(|path| !path.exists())
        .and_then(|path| path.to_str());
    match missing.filter(|name| Command::has_subcommand(name)) {
        Some(name) => Err(Problem::new(format!(
            "cannot check `{name}`: there is no such file or folder"
        ))
        .with_help(format!(
            "a command comes before its options: `analyze {name} ...`"
        ))),
        None => Ok(()),
    }
}
