//! Keeps results on disk, so that a run checks only what an edit can have changed.
//!
//! The `store` holds a `record` of each module that the results read. A `survey` compares those with the
//! project as it is now. Edited files are checked first, which gives their new `interface`, and then
//! whatever can reach a module whose interface has changed. `docs/scale.md` has the reasoning.

mod interface;
mod record;
mod store;
mod survey;

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::error::RunError;
use super::packed::Packed;
use super::run::{Checked, Run};
use crate::project::{Digest, FileId, Stamp};
use interface::{Interface, Seals};
use record::{Archive, Kept};
use store::Store;
use survey::Survey;

/// Where results are kept.
#[derive(Clone, Debug)]
pub struct Cache {
    pub folder: PathBuf,
    /// What was asked for, such as the paths. Runs that differ in it do not replace one another's results.
    pub request: String,
}

/// The results of a run.
pub struct Results {
    /// For each file that was asked for.
    pub files: Vec<Packed>,
    /// There is none for a shard.
    pub program: Option<Packed>,
    /// How many of the files were taken from the cache.
    pub reused: usize,
}

impl Results {
    pub fn all(&self) -> Vec<&Packed> {
        self.files.iter().chain(&self.program).collect()
    }
}

impl Run<'_> {
    /// Checks `files`, and then the whole program if `with_program`.
    pub fn results(
        &mut self,
        files: &[FileId],
        with_program: bool,
        cache: Option<&Cache>,
    ) -> Result<Results, RunError> {
        if let Some(store) = cache.and_then(|cache| self.store(cache)) {
            return self.results_with(&store, files, with_program);
        }
        let checked = self.files(files, |_, _| ())?;
        let files: Vec<_> = checked.into_iter().map(|file| file.result).collect();
        let program = with_program.then(|| self.program(&Vec::from_iter(&files)));
        Ok(Results {
            program: program.transpose()?,
            files,
            reused: 0,
        })
    }

    /// Two builds of one version may differ, so the binary is known by its stamp.
    fn store(&self, cache: &Cache) -> Option<Store> {
        let (rules, layout) = (self.session.rules, self.session.modules.project.layout());
        let binary = Stamp::of(&std::env::current_exe().ok()?)?;
        let key = Digest::of_data(&(
            (env!("CARGO_PKG_VERSION"), binary),
            (rules.digest(), rules.settings_digest(layout)),
            (layout.current_directory.to_string_lossy(), &cache.request),
        ));
        Some(Store::new(&cache.folder, key))
    }

    fn results_with(
        &mut self,
        store: &Store,
        files: &[FileId],
        with_program: bool,
    ) -> Result<Results, RunError> {
        let (rules, modules) = (self.session.rules, &self.session.modules);
        modules.note_contents();
        let archive: Archive = store.read().unwrap_or_default();
        let mut survey = self.schedule.install(|| Survey::of(archive, modules));
        if rules.has_rounds() && survey.has_changes {
            // Any file may have added a row that every other reads.
            survey.spoil_all();
        }

        let seals = Seals::of(rules);
        let interface = |worker: &mut super::Worker, root| seals.as_ref()?.interface(worker, root);
        let edited = files.iter().copied().filter(|file| survey.is_new(*file));
        let mut fresh = self.files(&Vec::from_iter(edited), interface)?;
        survey.spread(&fresh);
        let spoiled = (files.iter().copied())
            .filter(|file| !survey.is_new(*file) && !survey.has_result(*file));
        fresh.extend(self.files(&Vec::from_iter(spoiled), interface)?);

        let is_current = fresh.is_empty() && !survey.has_changes;
        let reused = files.len() - fresh.len();
        (0..reused).for_each(|_| (self.progress)());
        let kept = collect(files, fresh, &mut survey);
        let results: Vec<_> = kept.iter().map(|kept| &kept.result).collect();
        let program = match survey.program.take().filter(|_| is_current) {
            None if with_program => Some(self.program(&results)?),
            program => program,
        };

        if is_current && !survey.has_new_stamps {
            store.touch();
        } else if modules.held_still() {
            store.write(&Archive::of(modules, survey, &kept, program.as_ref()));
        }
        Ok(Results {
            files: kept.into_iter().map(|kept| kept.result).collect(),
            program,
            reused,
        })
    }
}

/// The result of each file, fresh or else from the survey.
fn collect(
    files: &[FileId],
    fresh: Vec<Checked<Option<Interface>>>,
    survey: &mut Survey,
) -> Vec<Kept> {
    let mut fresh: FxHashMap<_, _> = fresh.into_iter().map(|done| (done.file, done)).collect();
    let kept = |file: &FileId| match fresh.remove(file) {
        Some(done) => Some(Kept {
            file: *file,
            is_complete: done.extra.is_some(),
            interface: survey.carry_reads(*file, done.extra.flatten()),
            result: done.result,
        }),
        None => survey.take_result(*file),
    };
    files.iter().filter_map(kept).collect()
}
