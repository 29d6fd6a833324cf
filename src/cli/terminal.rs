//! Standard output and standard error: colours, progress, and pipes that close early.

use std::cell::Cell;
use std::env;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::engine::Rules;
use crate::project::Problem;
use crate::report::{self, Pretty, counted, escape};

/// A run that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);
/// One mistake in a rule can cause many others, which would scroll it out of sight.
const MOST_PROBLEMS: usize = 30;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Color {
    /// On a terminal, unless `NO_COLOR` is set
    Auto,
    Always,
    Never,
}

pub struct Terminal {
    color: Color,
    /// The reader of standard output has gone, as `head` does.
    closed: Cell<bool>,
}

impl Terminal {
    pub fn new(color: Color) -> Self {
        Self {
            color,
            closed: Cell::new(false),
        }
    }

    pub fn colors(&self, stream: impl IsTerminal) -> bool {
        match self.color {
            Color::Always => true,
            Color::Never => false,
            Color::Auto => {
                is_capable(stream) && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
        }
    }

    /// Writes to standard output. A closed pipe is no failure, and silences the notes that follow.
    pub fn print(
        &self,
        write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>,
    ) -> Result<(), Problem> {
        let mut out = BufWriter::new(io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => self.closed.set(true),
            Err(cause) => return Err(Problem::new(format!("cannot write the output: {cause}"))),
            Ok(()) => {}
        }
        Ok(())
    }

    /// Nobody reads standard output any more.
    pub fn is_closed(&self) -> bool {
        self.closed.get()
    }

    /// Writes what each rule has cost to standard error, if that was measured.
    pub fn timings(&self, rules: &Rules) {
        let _ = io::stderr().write_all(report::timings(&rules.timings()).as_bytes());
    }

    /// Writes a line to standard error.
    pub fn note(&self, line: &str) {
        if !self.closed.get() {
            let _ = writeln!(io::stderr(), "{}", escape::line(line));
        }
    }

    pub fn problems(&self, problems: &[Problem]) {
        let pretty = Pretty::new(self.colors(io::stderr()));
        let drawn: Vec<_> = problems
            .iter()
            .take(MOST_PROBLEMS)
            .map(|problem| pretty.problem(problem))
            .collect();
        let _ = io::stderr().write_all(drawn.join("\n").as_bytes());
        if problems.len() > MOST_PROBLEMS {
            self.note(&format!(
                "\nand {}",
                counted(problems.len() - MOST_PROBLEMS, "more error")
            ));
        }
    }
}

fn is_capable(stream: impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// A bar on standard error that appears once a run proves long, and is gone when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    /// When to show it, if there is a terminal.
    due: Option<Instant>,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        let style = ProgressStyle::with_template("Checking {bar:30} {pos}/{len} files");
        let bar = ProgressBar::hidden()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.set_length(total as u64);
        Self {
            bar: bar.with_finish(ProgressFinish::AndClear),
            due: is_capable(io::stderr()).then(|| Instant::now() + PATIENCE),
        }
    }

    pub fn advance(&self) {
        let Some(due) = self.due else { return };
        if self.bar.is_hidden() && Instant::now() >= due {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(1);
    }
}
