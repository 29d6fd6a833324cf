//! `analyze explain FILE:LINE:COL`: shows the clauses behind the finding or the type at a place.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::PathBuf;

use super::options::Options;
use super::setup::Setup;
use super::terminal::Terminal;
use super::{Failure, Outcome};
use crate::engine::{Inquiry, Session, Sources};
use crate::project::{Problem, notebook};
use crate::report;

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The place, as a finding gives it. With no column, the findings of the line
    #[arg(value_name = "FILE:LINE:COL", value_parser = Target::parse)]
    target: Target,
    /// More files and folders to check with it, for a finding that rests on their calls
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How many levels of steps to show
    #[arg(long, value_name = "N", default_value = "5", value_parser = clap::value_parser!(u8).range(1..))]
    depth: u8,
    /// Show every question that the rules asked, as they write it
    #[arg(long)]
    all: bool,
    /// Explain the type, even if a finding starts there
    #[arg(long = "type")]
    type_only: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone)]
struct Target {
    written: String,
    file: PathBuf,
    cell: Option<u32>,
    line: NonZeroUsize,
    column: Option<NonZeroUsize>,
}

impl Target {
    fn parse(written: &str) -> Result<Self, &'static str> {
        const EXPECTED: &str = "expected FILE:LINE:COL, counted from 1";
        fn numbered(text: &str) -> Option<(&str, usize)> {
            let (rest, number) = text.rsplit_once(':')?;
            Some((rest, number.parse().ok()?))
        }
        // A place that was copied from a finding ends in a colon.
        let (rest, last) = numbered(written.trim_end_matches(':')).ok_or(EXPECTED)?;
        let (unit, line, column) =
            numbered(rest).map_or((rest, last, None), |(unit, line)| (unit, line, Some(last)));
        let in_cell = unit
            .rsplit_once(":cell ")
            .and_then(|(file, cell)| Some((file, Some(cell.parse().ok()?))));
        let (file, cell) = in_cell.unwrap_or((unit, None));
        Ok(Self {
            written: written.to_owned(),
            file: file.into(),
            cell,
            line: NonZeroUsize::new(line).ok_or(EXPECTED)?,
            column: column
                .map(|column| NonZeroUsize::new(column).ok_or(EXPECTED))
                .transpose()?,
        })
    }

    /// The bytes of its character, or of its whole line.
    fn within(&self, text: &str) -> Option<Range<usize>> {
        let mut end = 0;
        // A file that could not be read has no text, and a finding on its first line.
        let lines = text
            .split_inclusive('\n')
            .chain(text.is_empty().then_some(""));
        let mut lines = lines.zip(1..).map(|(line, number)| {
            end += line.len();
            (end - line.len(), line, number)
        });
        let (start, line, _) = lines.find(
            |&(start, _, number): &(usize, &str, usize)| match self.cell {
                None => number == self.line.get(),
                Some(cell) => notebook::cell_at(text, start).is_some_and(|(found, before)| {
                    found == cell && number == before as usize + self.line.get()
                }),
            },
        )?;
        let Some(column) = self.column else {
            return Some(start..start + line.len());
        };
        let (offset, character) = line
            .char_indices()
            .chain([(line.len(), '\n')])
            .nth(column.get() - 1)?;
        Some(start + offset..start + offset + character.len_utf8())
    }
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Outcome, Failure> {
    let Arguments {
        target, options, ..
    } = arguments;
    let refusal =
        |reason: &str| Problem::new(format!("cannot explain `{}`: {reason}", target.written));
    let paths: Vec<_> = [&target.file]
        .into_iter()
        .chain(&arguments.paths)
        .cloned()
        .collect();
    let setup = Setup::new(&paths, options)?;
    let planned = setup.load(|options| Sources::load(options)?.plan(options))?;
    let project = setup.project(terminal)?;
    let real = |path: &std::path::Path| path.canonicalize().ok();
    let mut files = project.checked_files().iter();
    let file = files.find(|id| project.file(**id).path().and_then(real) == real(&setup.paths[0]));
    let inquiry = Inquiry {
        file: *file.ok_or_else(|| refusal("that is not a Python file"))?,
        place: &|text| target.within(text),
        type_only: arguments.type_only,
        depth: arguments.depth.into(),
        all: arguments.all,
    };
    let explanations = Session::until_exit(&planned.rules, &project)
        .explain(options.threads(), &planned, &inquiry)?
        .ok_or_else(|| refusal("the file has no such line or column"))?;
    if explanations.is_empty() {
        let help = "point at an expression or at the start of a finding; a check that is off needs `--select`";
        return Err(refusal("there is no finding and no expression there")
            .with_help(help)
            .into());
    }
    let color = terminal.colors(io::stdout());
    let drawn: Vec<_> = explanations
        .iter()
        .map(|each| report::explanation(each, color))
        .collect();
    terminal.print(|out| out.write_all(drawn.join("\n").as_bytes()))?;
    if explanations.iter().any(|each| report::is_cut(&each.steps)) {
        terminal.note(&format!(
            "[+] has more behind it: try --depth {}",
            arguments.depth.saturating_add(2)
        ));
    }
    Ok(Outcome::Clean)
}
