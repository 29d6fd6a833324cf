//! `analyze query 'PREMISES' [PATH]…`: prints the rows that satisfy the body of a rule.

use std::path::PathBuf;

use super::options::Options;
use super::setup::Setup;
use super::terminal::Terminal;
use super::{Failure, Outcome};
use crate::engine::{Query, Session};
use crate::report::{self, RowFormat};

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Examples:
  analyze query 'calls(call, \"builtins.eval\")'
  analyze query 'inherits_from(class, \"enum.Enum\"), class_named(class, name)' src

`analyze rules` lists what can be asked.")]
pub struct Arguments {
    /// Premises with commas between them. Each variable is a column, unless it begins with `_`
    premises: String,
    /// The files and folders to search [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    /// How to write the rows
    #[arg(
        long,
        value_name = "NAME",
        default_value = "table",
        help_heading = "Output"
    )]
    format: RowFormat,
    /// Show the time and the tuples of each rule, on standard error
    #[arg(long, help_heading = "Output")]
    timings: bool,
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    let mut setup = Setup::new(&arguments.paths, &arguments.options)?;
    setup.rule_options.timings = arguments.timings;
    let query = setup.load(|options| Query::load(options, &arguments.premises))?;
    let project = setup.project(terminal)?;
    let rules = &query.planned.rules;
    let rows = Session::until_exit(rules, &project).answer(arguments.options.threads(), &query)?;
    terminal.print(|out| report::write_rows(arguments.format, &query.columns, &rows, out))?;
    terminal.timings(rules);
    let files = report::counted(project.checked_files().len(), "file");
    terminal.note(&format!(
        "{} from {files}",
        report::counted(rows.len(), "row")
    ));
    Ok(Outcome::Clean)
}
