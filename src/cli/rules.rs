//! `analyze rules [NAME]`: lists what the rules declare, or shows one declaration.

use std::io::Write;

use super::options::Options;
use super::setup::Setup;
use super::terminal::Terminal;
use super::{Failure, Outcome};
use crate::datalog::front::Declared;
use crate::engine::Sources;
use crate::project::Problem;
use crate::report::{escape, reference};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// A check's code, a group, or the name of a relation, a judgment, a type or a setting
    name: Option<String>,
    /// Also list what is internal, and may change in any release
    #[arg(long)]
    internal: bool,
    #[command(flatten)]
    options: Options,
    /// How to write a list
    #[arg(
        long,
        value_name = "NAME",
        default_value = "text",
        help_heading = "Output"
    )]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One line for each declaration
    Text,
    /// A reference page, with whole doc comments
    Markdown,
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    let setup = Setup::new(&[], &arguments.options)?;
    // A declaration with a mistake would be missing from the list.
    setup.load_rules()?;
    let sources = setup.load(Sources::load)?;
    let all = sources.declarations();
    let list = |entries: Vec<&Declared>| match arguments.format {
        Format::Text => reference::listing(&entries),
        Format::Markdown => reference::markdown(&entries, &sources),
    };
    let text = match &arguments.name {
        None => list(
            all.iter()
                .filter(|entry| arguments.internal || !entry.internal)
                .collect(),
        ),
        Some(name) => {
            let named = all
                .iter()
                .filter(|entry| entry.name == name.replace('-', "_"));
            let mut parts: Vec<_> = named
                .map(|entry| reference::page(entry, &sources))
                .collect();
            let group = name.replace('_', "-");
            let members: Vec<_> = all
                .iter()
                .filter(|entry| reference::groups(entry).contains(&group))
                .collect();
            parts.extend((!members.is_empty()).then(|| list(members)));
            if parts.is_empty() {
                return Err(unknown(name, &all).into());
            }
            parts.join("\n")
        }
    };
    terminal.print(|out| {
        text.lines()
            .try_for_each(|line| writeln!(out, "{}", escape::line(line)))
    })?;
    Ok(Outcome::Clean)
}

fn unknown(name: &str, all: &[Declared]) -> Problem {
    let titles: Vec<_> = all.iter().map(reference::title).collect();
    let problem = Problem::unknown(
        "check, relation or judgment",
        name,
        titles.iter().map(String::as_str),
    );
    match problem.help {
        Some(_) => problem,
        None => problem.with_help("`analyze rules` lists them"),
    }
}
