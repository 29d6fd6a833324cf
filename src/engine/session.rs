//! Rules applied to a project.

use super::cache::Cache;
use super::checks::Wording;
use super::error::RunError;
use super::finding::{Finding, Location};
use super::modules::{Import, Modules};
use super::round::Round;
use super::rules::Rules;
use super::run::Run;
use super::schedule::Schedule;
use super::worker::Worker;
use crate::datalog::plan::RelationId;
use crate::datalog::runtime::Value;
use crate::project::{FileId, Project};

/// Keeps the trees of the modules that it has met. `threads` is 0 for one thread on each core.
pub struct Session<'a> {
    pub(super) rules: &'a Rules,
    pub(super) modules: Modules<'a>,
    pub(super) frees_tables: bool,
}

pub struct Findings {
    /// Sorted.
    pub findings: Vec<Finding>,
    /// How many files did not have to be checked, thanks to the cache.
    pub reused: usize,
}

impl<'a> Session<'a> {
    pub fn new(rules: &'a Rules, project: &'a Project) -> Self {
        Self {
            rules,
            modules: Modules::new(project, rules.queries.as_ref()),
            frees_tables: true,
        }
    }

    /// A session that frees neither its trees nor its tables, for a process that ends with it.
    pub fn until_exit(rules: &'a Rules, project: &'a Project) -> std::mem::ManuallyDrop<Self> {
        std::mem::ManuallyDrop::new(Self {
            frees_tables: false,
            ..Self::new(rules, project)
        })
    }

    /// Takes over the trees that were parsed while the rules were loaded.
    pub fn adopt(&mut self, head_start: super::HeadStart) {
        self.modules.head_start = head_start;
    }

    /// The findings, sorted. `progress` is called once for each file that is checked.
    pub fn check(
        &self,
        threads: usize,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Vec<Finding>, RunError> {
        Ok(self.check_with(None, threads, progress)?.findings)
    }

    /// The same findings, from a cache as far as that holds.
    pub fn check_with(
        &self,
        cache: Option<&Cache>,
        threads: usize,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Findings, RunError> {
        let mut run = Run::new(self, threads, progress)?;
        let results = run.results(self.modules.project.checked_files(), true, cache)?;
        Ok(Findings {
            findings: run.findings(&results.all()),
            reused: results.reused,
        })
    }

    /// Runs `job` on the root node of each checked module, and gives the results in the project's order.
    pub fn for_each_module<T: Send>(
        &self,
        threads: usize,
        job: impl Fn(&mut Worker, Value) -> T + Sync,
    ) -> Result<Vec<T>, RunError> {
        let outcomes =
            self.in_last_round(threads, |round, schedule| schedule.each_module(round, job))?;
        self.all_of(outcomes)
    }

    /// The sorted rows of a relation of any stage, over the checked files.
    pub fn rows(&self, threads: usize, relation: RelationId) -> Result<Vec<Vec<Value>>, RunError> {
        let per_module = self.rules.homes.is_per_module(relation);
        let rows = |worker: &mut Worker, module: Value| -> Vec<Vec<Value>> {
            let table =
                (per_module == module.is_node()).then(|| worker.present_table(relation, module));
            table
                .iter()
                .flat_map(|table| table.rows())
                .map(<[Value]>::to_vec)
                .collect()
        };
        let (outcomes, whole) = self.in_last_round(threads, |round, schedule| {
            round.run(schedule, &[relation], rows, |worker| {
                rows(worker, Value::EMPTY)
            })
        })?;
        // Two modules can derive the same row about a third.
        let mut seen = rustc_hash::FxHashSet::default();
        let all = self.all_of(outcomes)?.into_iter().flatten().chain(whole);
        Ok(all.filter(|row| seen.insert(row.clone())).collect())
    }

    /// Where a node of this session stands.
    pub fn location(&self, node: Value) -> Location {
        self.modules.location(node)
    }

    /// The imports that rules have resolved from a module so far, found or not, in no order.
    pub fn imports(&self, file: FileId) -> Vec<(Import, Option<FileId>)> {
        let imports = self.modules.module(self.modules.root(file)).imports.lock();
        imports
            .iter()
            .map(|(import, found)| (*import, *found))
            .collect()
    }

    pub(super) fn in_last_round<T>(
        &self,
        threads: usize,
        job: impl FnOnce(&Round, &Schedule) -> Result<T, RunError>,
    ) -> Result<T, RunError> {
        let schedule = Schedule::new(self.rules, self.modules.project, threads)?;
        let round = Round::last(self.rules, &self.modules, &schedule)?;
        let result = job(&round, &schedule);
        if !self.frees_tables {
            std::mem::forget(round);
        }
        result
    }

    pub(super) fn all_of<T>(&self, outcomes: Vec<Result<T, String>>) -> Result<Vec<T>, RunError> {
        let project = self.modules.project;
        let failed =
            |id, cause| RunError::Internal(format!("{}: {cause}", project.file(id).display_path()));
        let outcomes = outcomes.into_iter().zip(project.checked_files());
        outcomes
            .map(|(outcome, id)| outcome.map_err(|cause| failed(*id, cause)))
            .collect()
    }

    pub(super) fn internal_error(&self, file: FileId, cause: &str) -> Finding {
        let Wording {
            at,
            code,
            severity,
            message,
            ..
        } = self.fault(file, cause);
        Finding {
            location: self.location(at),
            code,
            severity,
            message,
            labels: Vec::new(),
        }
    }
}
