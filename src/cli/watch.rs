//! `--watch`: checks again whenever something changes that a check reads.
//!
//! Each check is a process of its own, made quick by the cache, since terms and strings are never freed.
//! Files are polled, which works alike on every file system and has no limit on their number.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, thread};

use ignore::WalkBuilder;

use super::options::Options;
use super::setup::Setup;
use super::terminal::Terminal;
use super::{Failure, Outcome};
use crate::project::config::Config;
use crate::project::discovery::Discovery;
use crate::project::{Problem, Stamp};

const SHORTEST_PAUSE: Duration = Duration::from_millis(200);
/// In a large project, the pause is so many times as long as a look at every file.
const PAUSE_FACTOR: u32 = 5;
const CLEAR_SCREEN: &[u8] = b"\x1b[2J\x1b[H";

/// Each watched path with its stamp, or why no run can be set up.
type Snapshot = Result<BTreeMap<PathBuf, Option<Stamp>>, String>;

/// Returns only if no check can be started.
pub fn run(paths: &[PathBuf], options: &Options, terminal: &Terminal) -> Result<Outcome, Failure> {
    // Later on, a mistake is reported by the check, and can be mended while this waits.
    stamps(paths, options)?;
    let look = || -> Snapshot { stamps(paths, options).map_err(|problem| problem.message) };
    let mut seen = look();
    loop {
        if io::stdout().is_terminal() && terminal.colors(io::stdout()) {
            terminal.print(|out| out.write_all(CLEAR_SCREEN))?;
        }
        check().map_err(|cause| Problem::new(format!("cannot start a check: {cause}")))?;
        terminal.note("Watching for changes; press Ctrl-C to stop");
        seen = next_change(&seen, look);
    }
}

fn check() -> io::Result<()> {
    let mut arguments: Vec<_> = env::args_os().collect();
    let program = arguments.remove(0);
    arguments.retain(|argument| argument != "--watch");
    // After an upgrade, the file that this process was started from is gone.
    let binary = env::current_exe().ok().filter(|path| path.exists());
    let mut command = Command::new(binary.unwrap_or(program.into()));
    command.args(arguments).status().map(drop)
}

fn next_change(seen: &Snapshot, look: impl Fn() -> Snapshot) -> Snapshot {
    loop {
        let start = Instant::now();
        let now = look();
        if now != *seen {
            return now;
        }
        thread::sleep(SHORTEST_PAUSE.max(start.elapsed() * PAUSE_FACTOR));
    }
}

fn stamps(
    paths: &[PathBuf],
    options: &Options,
) -> Result<BTreeMap<PathBuf, Option<Stamp>>, Problem> {
    let Setup {
        config,
        layout,
        paths,
        ..
    } = Setup::new(paths, options)?;
    let here = &layout.current_directory;
    let mut watched = Discovery::of(&paths, &config, here)?.files;
    // What is not checked may still be imported.
    let everything = Config::default();
    if paths != [layout.root.clone()] || config.include.is_some() || config.exclude.is_some() {
        watched.extend(Discovery::of(std::slice::from_ref(&layout.root), &everything, here)?.files);
    }
    watched.extend(Discovery::of(&layout.search_paths, &everything, here)?.files);
    for folder in &config.rules {
        let entries = WalkBuilder::new(&folder.value)
            .standard_filters(false)
            .hidden(true)
            .follow_links(true)
            .build();
        watched.extend(
            entries
                .flatten()
                .map(ignore::DirEntry::into_path)
                .filter(|path| is_rule(path)),
        );
    }
    watched.extend(
        layout
            .root
            .ancestors()
            .map(|folder| folder.join("pyproject.toml")),
    );
    watched.extend(config.baseline);
    // Installing a package changes the stamp of the folder.
    watched.extend(
        layout
            .site_packages
            .into_iter()
            .filter(|folder| !here.starts_with(folder)),
    );
    let stamped = |path: PathBuf| {
        let stamp = Stamp::of(&path);
        (path, stamp)
    };
    Ok(watched.into_iter().map(stamped).collect())
}

fn is_rule(path: &Path) -> bool {
    path.extension()
        .is_some_and(|end| end == "dl" || end == "scm")
}
