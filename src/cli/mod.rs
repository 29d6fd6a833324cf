//! The command line. Each command has a file of its own, and starts from a [`Setup`](setup::Setup).

mod ast;
mod check;
mod explain;
mod merge;
mod options;
mod query;
mod rules;
mod scale;
mod setup;
mod terminal;
mod test;
mod watch;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::engine::RunError;
use crate::project::Problem;
pub use ast::{Error, typed_trees};
use terminal::{Color, Terminal};

const EXAMPLES: &str = "\
Examples:
  analyze                                    Check the current folder
  analyze src --python .venv                 Check a folder against an environment
  analyze --rules my-rules/ --select audit   Add your own rules and the audits
  analyze --write-baseline baseline.jsonl    Record today's findings
  analyze --baseline baseline.jsonl          Show only new ones
  analyze query 'calls(call, name)'          Ask the code a question
  analyze explain src/shop.py:12:5           Show the rules behind a finding or a type
  analyze rules invalid-assignment           Read about a check
  analyze test my-rules/cases                Run case files
  analyze ./test                             Check a folder that is named like a command

Exit status: 0 with no errors, 1 with errors, 2 if the run could not be made.";

/// Checks the types of Python code, and audits it, by rules that you can read and extend.
#[derive(Parser)]
#[command(name = "analyze", version, after_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    disable_help_subcommand = true,
    args_override_self = true
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    check: check::Arguments,
    /// When to use colours
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        help_heading = "Output"
    )]
    color: Color,
}

#[derive(Subcommand)]
enum Command {
    /// Print the rows that satisfy the body of a rule
    Query(Box<query::Arguments>),
    /// Show the clauses behind the finding or the type at a place
    Explain(Box<explain::Arguments>),
    /// List the checks, relations and judgments, or show one
    Rules(Box<rules::Arguments>),
    /// Print the typed tree of each file, as one line of JSON
    Ast(Box<ast::Arguments>),
    /// Run case files: Python whose comments state the findings that it must get
    Test(Box<test::Arguments>),
    /// Join the JSON reports of shards into the report of one run
    Merge(Box<merge::Arguments>),
    /// Print the script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

/// How a command that could be carried out has ended.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Clean,
    Errors,
}

/// Why a command could not be carried out.
#[derive(Clone, Debug)]
struct Failure(Vec<Problem>);

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Self {
        Problem::new(error).into()
    }
}

/// Runs the `analyze` command. `arguments` begin with the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
        }
    };
    let terminal = Terminal::new(arguments.color);
    let outcome = match arguments.command {
        None => check::run(&arguments.check, &terminal),
        Some(Command::Query(arguments)) => query::run(&arguments, &terminal),
        Some(Command::Explain(arguments)) => explain::run(&arguments, &terminal),
        Some(Command::Rules(arguments)) => rules::run(&arguments, &terminal),
        Some(Command::Ast(arguments)) => ast::run(&arguments, &terminal),
        Some(Command::Test(arguments)) => test::run(&arguments, &terminal),
        Some(Command::Merge(arguments)) => merge::run(&arguments, &terminal),
        Some(Command::Completions { shell }) => completions(shell, &terminal),
    };
    match outcome {
        Ok(Outcome::Clean) => ExitCode::SUCCESS,
        Ok(Outcome::Errors) => ExitCode::from(1),
        Err(Failure(problems)) => {
            terminal.problems(&problems);
            ExitCode::from(2)
        }
    }
}

fn completions(shell: clap_complete::Shell, terminal: &Terminal) -> Result<Outcome, Failure> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "analyze", &mut script);
    terminal.print(|out| out.write_all(&script))?;
    Ok(Outcome::Clean)
}

fn current_directory() -> Result<std::path::PathBuf, Problem> {
    std::env::current_dir().map_err(|cause: io::Error| {
        Problem::new(format!("cannot find the current folder: {cause}"))
    })
}
