//! The options that make a check take less time: the cache, watching and shards.

use std::path::PathBuf;

use clap::ValueHint;

use super::Failure;
use super::options::Options;
use super::setup::Setup;
use super::terminal::{Progress, Terminal};
use crate::engine::{Cache, Finding, Part, Session, Shard};
use crate::project::Project;
use crate::report::counted;

/// In the project's folder.
const CACHE_FOLDER: &str = ".analyze_cache";

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Scale {
    /// Keep the cache in this folder [default: .analyze_cache, in the project]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    cache_dir: Option<PathBuf>,
    /// Say how many files were taken from the cache
    #[arg(long)]
    cache_statistics: bool,
    /// Check again whenever a Python file, a rule or the configuration changes
    #[arg(long, conflicts_with_all = ["shard", "write_baseline"])]
    pub watch: bool,
    /// Check only the Kth of N parts; `analyze merge` joins their JSON reports
    #[arg(long, value_name = "K/N", conflicts_with = "write_baseline")]
    shard: Option<Shard>,
}

impl Scale {
    /// The findings, the number of files that they are from, and a shard's part in the whole.
    pub fn check(
        &self,
        setup: &Setup,
        options: &Options,
        session: &Session,
        project: &Project,
        terminal: &Terminal,
    ) -> Result<(Vec<Finding>, usize, Option<Part>), Failure> {
        // Rules that do not run cannot be timed or compared.
        let runs_all = options.no_cache || options.interpret_all || setup.rule_options.timings;
        let cache = (!runs_all).then(|| Cache {
            folder: (self.cache_dir.clone())
                .unwrap_or_else(|| setup.layout.root.join(CACHE_FOLDER)),
            request: format!("{:?}", (&setup.paths, self.shard)),
        });
        let files = match self.shard {
            Some(shard) => shard.files(project).len(),
            None => project.checked_files().len(),
        };
        let progress = Progress::new(files);
        let (threads, advance) = (options.threads(), || progress.advance());
        let (found, part) = match self.shard {
            Some(shard) => {
                let (found, part) =
                    session.check_shard(shard, threads, cache.as_ref(), &advance)?;
                (found, Some(part))
            }
            None => (session.check_with(cache.as_ref(), threads, &advance)?, None),
        };
        drop(progress);
        if self.cache_statistics {
            let (checked, reused) = (counted(files - found.reused, "file"), found.reused);
            terminal.note(&format!(
                "Checked {checked}, and took {reused} from the cache"
            ));
        }
        Ok((found.findings, files, part))
    }
}
