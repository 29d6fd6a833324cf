//! The steps of a check: some files, the whole program, and the findings. The results of the first two
//! are plain data, so the next step may as well take them from a cache or from shards.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::checks::{Checks, Wording};
use super::error::RunError;
use super::finding::{Finding, Severity};
use super::packed::{Packed, Packer};
use super::review::Review;
use super::round::{self, Round};
use super::schedule::Schedule;
use super::session::Session;
use super::worker::Worker;
use crate::datalog::plan::RelationId;
use crate::datalog::runtime::Value;
use crate::project::FileId;

pub struct Run<'s> {
    pub session: &'s Session<'s>,
    pub schedule: Schedule,
    /// Called once for each file that is done.
    pub progress: &'s (dyn Fn() + Sync),
    /// Started when a rule is first run, which may be never.
    round: Option<Round<'s>>,
    local: Checks<'s>,
    whole: Checks<'s>,
    review: Option<Review<'s>>,
    /// The relations that `whole` needs from every file, each with the one that it gathers.
    gathers: Vec<(RelationId, RelationId)>,
}

/// What came of a file.
pub struct Checked<T> {
    pub file: FileId,
    pub result: Packed,
    /// There is none if a fault of ours stopped the check.
    pub extra: Option<T>,
}

impl<'s> Run<'s> {
    pub fn new(
        session: &'s Session<'s>,
        threads: usize,
        progress: &'s (dyn Fn() + Sync),
    ) -> Result<Self, RunError> {
        let rules = session.rules;
        let reportable = rules.judgment_of_arity("reportable", 2);
        let checks = |checks| Checks { checks, reportable };
        let review = Review::of(rules);
        let (local, whole): (Vec<_>, Vec<_>) = (rules.checks.iter())
            .filter(|check| rules.has_rules(check.relation))
            .partition(|check| rules.homes.is_per_module(check.relation));
        let wanted: Vec<_> = whole.iter().map(|check| check.relation).collect();
        Ok(Self {
            session,
            schedule: Schedule::new(rules, session.modules.project, threads)?,
            progress,
            round: None,
            local: checks(local),
            whole: checks(whole),
            review,
            gathers: round::gathers(rules, &wanted),
        })
    }

    pub fn has_whole_program_checks(&self) -> bool {
        !self.whole.checks.is_empty()
    }

    /// Checks `files`, and runs `extra` on each one's root. Gives what came of them in the project's order.
    pub fn files<T: Send>(
        &mut self,
        files: &[FileId],
        extra: impl Fn(&mut Worker, Value) -> T + Sync,
    ) -> Result<Vec<Checked<T>>, RunError> {
        if files.is_empty() {
            return Ok(Vec::new());
        }
        let mut files = files.to_vec();
        files.sort_by_key(|file| file.index());
        let outcomes = self.in_round(|run, round| {
            run.schedule.some_modules(round, &files, |worker, root| {
                let result = (run.module(worker, root), Some(extra(worker, root)));
                (run.progress)();
                result
            })
        })?;
        let checked = |(file, outcome): (FileId, Result<_, String>)| {
            let (result, extra) = outcome.unwrap_or_else(|cause| (self.fault(file, &cause), None));
            Checked {
                file,
                result,
                extra,
            }
        };
        Ok(files.into_iter().zip(outcomes).map(checked).collect())
    }

    /// Runs the whole-program checks on the results of all files.
    pub fn program(&mut self, files: &[&Packed]) -> Result<Packed, RunError> {
        if !self.has_whole_program_checks() {
            return Ok(Packed::default());
        }
        let modules = &self.session.modules;
        let checked = modules.project.checked_files().iter();
        let roots: Vec<_> = checked.map(|file| modules.root(*file)).collect();
        // Results from elsewhere come without their trees, which one thread would take long to make.
        let mut needed: FxHashSet<_> = files.iter().flat_map(|file| file.roots_in_rows()).collect();
        needed.extend(self.review.iter().flat_map(|_| &roots));
        self.schedule
            .install(|| needed.par_iter().for_each(|root| _ = modules.tree(*root)));
        self.in_round(|run, round| {
            run.schedule.once(round, |worker| {
                let mut gathered = vec![Vec::new(); run.gathers.len() + 1];
                for file in files {
                    file.gather_into(&mut gathered, &mut worker.state);
                }
                let mut raised = gathered.pop().unwrap_or_default();
                for (&(relation, _), values) in run.gathers.iter().zip(gathered) {
                    worker.keep(relation, Value::EMPTY, &values);
                }
                let mut packer = Packer::new(modules);
                raised.extend(run.whole.run(worker, Value::EMPTY, &mut packer));
                if let Some(review) = &run.review {
                    review.run(worker, &roots, &raised, &mut packer);
                }
                packer.finish()
            })
        })
    }

    /// Sorted.
    pub fn findings(&self, results: &[&Packed]) -> Vec<Finding> {
        let modules = &self.session.modules;
        let mut findings: Vec<_> = self.schedule.install(|| {
            let each = results.par_iter();
            each.flat_map_iter(|result| result.findings(modules))
                .collect()
        });
        findings.sort_by(Finding::compare);
        findings.dedup_by(|left, right| left.says_the_same(right));
        findings
    }

    /// The findings of all files and of the whole program.
    pub fn finish(&mut self, files: &[&Packed]) -> Result<Vec<Finding>, RunError> {
        let program = self.program(files)?;
        Ok(self.findings(&[files, &[&program]].concat()))
    }

    fn module(&self, worker: &mut Worker, root: Value) -> Packed {
        let mut packer = Packer::new(&self.session.modules);
        for &(_, source) in &self.gathers {
            packer.add_table(worker.table(source, root).values());
        }
        let raised = self.local.run(worker, root, &mut packer);
        match &self.review {
            // A comment may yet hide a finding of the whole program.
            Some(_) if self.has_whole_program_checks() => packer.add_table(&raised),
            Some(review) => review.run(worker, &[root], &raised, &mut packer),
            None => {}
        }
        packer.finish()
    }

    fn fault(&self, file: FileId, cause: &str) -> Packed {
        let mut packer = Packer::new(&self.session.modules);
        packer.add_finding(self.session.fault(file, cause));
        packer.finish()
    }

    fn in_round<T>(
        &mut self,
        job: impl FnOnce(&Self, &Round) -> Result<T, RunError>,
    ) -> Result<T, RunError> {
        let round = match self.round.take() {
            Some(round) => round,
            None => Round::last(self.session.rules, &self.session.modules, &self.schedule)?,
        };
        let result = job(self, &round);
        self.round = Some(round);
        result
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        if !self.session.frees_tables {
            std::mem::forget(self.round.take());
        }
    }
}

impl Session<'_> {
    /// The finding for a file that a fault of ours kept from being checked.
    pub(super) fn fault(&self, file: FileId, cause: &str) -> Wording {
        Wording {
            at: self.modules.root(file),
            code: "internal-error".to_owned(),
            severity: Severity::Error,
            message: format!("This file could not be checked: {cause}"),
            labels: Vec::new(),
        }
    }
}
