//! `analyze test PATH…`: runs case files, and shows what was expected beside what was found.

mod case;
mod expectation;
mod revealed;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::options::Options;
use super::terminal::{Progress, Terminal};
use super::{Failure, Outcome, current_directory};
use crate::project::{Problem, paths};
use crate::report::{Pretty, counted, escape};
use case::{Runner, Verdict};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Case files, and folders of them. Names that begin with `_` are helpers, not cases
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also show every finding of every case
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    let here = current_directory()?;
    let cases = find_cases(&arguments.paths, &here)?;
    let verdicts = run_all(
        &cases,
        &Runner::new(&arguments.options, &here),
        arguments.options.threads(),
    )?;

    let pretty = Pretty::new(terminal.colors(io::stdout()));
    terminal.print(|out| {
        for (case, verdict) in cases.iter().zip(&verdicts) {
            let name = paths::relative(case, &here);
            if arguments.verbose {
                writeln!(out, "{}", escape::line(&name))?;
                verdict
                    .findings
                    .iter()
                    .try_for_each(|finding| writeln!(out, "{}", pretty.finding(finding)))?;
            }
            verdict
                .mismatches
                .iter()
                .try_for_each(|mismatch| mismatch.write(&name, out))?;
        }
        Ok(())
    })?;
    let passed = verdicts
        .iter()
        .filter(|verdict| verdict.mismatches.is_empty())
        .count();
    terminal.note(&format!(
        "{passed} of {} passed",
        counted(cases.len(), "case")
    ));
    Ok(if passed == cases.len() {
        Outcome::Clean
    } else {
        Outcome::Errors
    })
}

/// The verdicts in the order of `cases`, or why the first one that could not be run failed.
///
/// These are plain threads: one of rayon's would take up another case while it waits for the
/// engine's pool, and could then wait for the very rules that it is loading.
fn run_all(cases: &[PathBuf], runner: &Runner, threads: usize) -> Result<Vec<Verdict>, Failure> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = cases.len().min(if threads == 0 { cores } else { threads });
    let progress = Progress::new(cases.len());
    let next = AtomicUsize::new(0);
    let results = parking_lot::Mutex::new(Vec::new());
    let work = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(case) = cases.get(index) else { break };
            let result = runner.run(case);
            results.lock().push((index, result));
            progress.advance();
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If a thread cannot be started, the others do its share.
            let _ = std::thread::Builder::new()
                .stack_size(8 << 20)
                .spawn_scoped(scope, work);
        }
        work();
    });
    let mut results = results.into_inner();
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn find_cases(named: &[PathBuf], here: &Path) -> Result<Vec<PathBuf>, Problem> {
    let mut cases = Vec::new();
    for path in named {
        let absolute = paths::absolute(path, here);
        if absolute.is_file() {
            cases.push(absolute);
        } else {
            collect(&absolute, &mut cases).map_err(|cause| {
                Problem::new(format!(
                    "cannot search `{}` for cases: {cause}",
                    path.display()
                ))
            })?;
        }
    }
    cases.sort();
    cases.dedup();
    if cases.is_empty() {
        return Err(Problem::new("there are no case files to run").with_help(
            "name case files or folders of them; to check a folder called `test`, write `./test`",
        ));
    }
    Ok(cases)
}

fn collect(folder: &Path, cases: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        if entry.file_name().to_string_lossy().starts_with(['_', '.']) {
            continue;
        }
        if entry.file_type()?.is_dir() {
            collect(&path, cases)?;
        } else if path
            .extension()
            .is_some_and(|extension| extension == "py" || extension == "pyi")
            && path.is_file()
        {
            cases.push(path);
        }
    }
    Ok(())
}
