//! `analyze ast [PATH]…`: prints the typed tree of each file. The library's way to the same trees is here too.

use std::ffi::OsString;
use std::fmt;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Parser;

use super::options::Options;
use super::setup::Setup;
use super::terminal::{Color, Terminal};
use super::{Failure, Outcome};
use crate::engine::{Session, TreeOutcome};
use crate::report::{self, Pretty};
use crate::tree::Document;

#[derive(Parser)]
#[group(skip)]
pub struct Arguments {
    /// The files and folders to print [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    let mut outcome = Ok(Outcome::Clean);
    let to_json = |document: Document| document.to_json();
    each_tree(arguments, terminal, to_json, |tree| {
        match tree {
            Ok(line) => {
                if let Err(problem) = terminal.print(|out| writeln!(out, "{line}")) {
                    outcome = Err(problem.into());
                }
            }
            Err(findings) => {
                findings
                    .iter()
                    .for_each(|finding| terminal.note(&report::concise(finding)));
                outcome = Ok(Outcome::Errors);
            }
        }
        match outcome.is_err() || terminal.is_closed() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })?;
    outcome
}

fn each_tree<T: Send>(
    arguments: &Arguments,
    terminal: &Terminal,
    prepare: impl Fn(Document) -> T + Sync,
    take: impl FnMut(TreeOutcome<T>) -> ControlFlow<()>,
) -> Result<(), Failure> {
    let setup = Setup::new(&arguments.paths, &arguments.options)?;
    let (project, rules) = (setup.project(terminal)?, setup.load_rules()?);
    Ok(Session::new(&rules, &project).typed_trees(arguments.options.threads(), prepare, take)?)
}

/// Why a run could not be made, or why a file has no tree. It prints as the command would report it.
#[derive(Clone, Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Calls `take` with the typed tree of each file, in the order of their paths, or with its syntax errors.
/// `arguments` are those that follow `analyze ast`.
///
/// ```no_run
/// analyze::typed_trees(["src", "--python-version", "3.12"], |document| {
///     for node in document.iter().flat_map(|document| document.nodes()) {
///         if let (Some(name), Some(type_)) = (node.text("id"), node.text("_type")) {
///             println!("{name}: {type_}");
///         }
///     }
/// })?;
/// # Ok::<(), analyze::Error>(())
/// ```
///
/// # Errors
///
/// If an argument, the configuration or a rule is wrong.
pub fn typed_trees(
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    mut take: impl FnMut(Result<Document, Error>),
) -> Result<(), Error> {
    let command = [OsString::from("analyze ast")].into_iter();
    let arguments = Arguments::try_parse_from(command.chain(arguments.into_iter().map(Into::into)))
        .map_err(|error| Error(error.to_string()))?;
    let joined = |lines: Vec<String>| Error(lines.join("\n"));
    let each = |tree: TreeOutcome<Document>| {
        take(tree.map_err(|findings| joined(findings.iter().map(report::concise).collect())));
        ControlFlow::Continue(())
    };
    each_tree(
        &arguments,
        &Terminal::new(Color::Never),
        |document| document,
        each,
    )
    .map_err(|Failure(problems)| {
        let pretty = Pretty::new(false);
        joined(
            problems
                .iter()
                .map(|problem| pretty.problem(problem))
                .collect(),
        )
    })
}
