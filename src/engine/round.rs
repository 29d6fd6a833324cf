//! One pass over the checked files and then over the whole program, with the tables that it fills.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::error::RunError;
use super::modules::Modules;
use super::relations::ModuleTables;
use super::rules::Rules;
use super::schedule::Schedule;
use super::slots::{self, Slots};
use super::worker::Worker;
use crate::datalog::plan::{RelationId, Source};
use crate::datalog::runtime::{SharedAnswers, Table, Value};

pub struct Round<'a> {
    pub rules: &'a Rules,
    pub modules: &'a Modules<'a>,
    pub answers: SharedAnswers,
    /// By relation, for those that have one table.
    pub whole: Box<[OnceLock<Table>]>,
    pub per_module: Slots<Box<ModuleTables>>,
    /// What the round before gave the `#[round]` relations.
    pub earlier: FxHashMap<RelationId, Table>,
}

/// What came of each checked module, or what went wrong there, and what came of the whole program.
pub type Outcome<M, W> = (Vec<Result<M, String>>, W);

impl<'a> Round<'a> {
    /// The round whose results count. If the rules ask for one before it, that is run here.
    pub fn last(
        rules: &'a Rules,
        modules: &'a Modules<'a>,
        schedule: &Schedule,
    ) -> Result<Self, RunError> {
        let all = (0..rules.catalog().relations.len() as u32).map(RelationId);
        let wanted: Vec<_> = all
            .filter(|relation| rules.homes.is_round(*relation))
            .collect();
        let first = Self::new(rules, modules, FxHashMap::default());
        if wanted.is_empty() {
            return Ok(first);
        }
        let copy = |worker: &mut Worker| {
            let copies = wanted.iter().map(|&relation| {
                (
                    relation,
                    worker.present_table(relation, Value::EMPTY).copy(),
                )
            });
            copies.collect()
        };
        let (_, earlier) = first.run(schedule, &wanted, |_, _| (), copy)?;
        Ok(Self::new(rules, modules, earlier))
    }

    fn new(
        rules: &'a Rules,
        modules: &'a Modules<'a>,
        earlier: FxHashMap<RelationId, Table>,
    ) -> Self {
        let whole = slots::empty_cells(rules.catalog().relations.len());
        Self {
            rules,
            modules,
            answers: SharedAnswers::default(),
            whole,
            per_module: Slots::default(),
            earlier,
        }
    }

    /// Runs `each` on every checked module, and then `finally`, which may read the relations `wanted`.
    pub fn run<M: Send, W: Send>(
        &self,
        schedule: &Schedule,
        wanted: &[RelationId],
        each: impl Fn(&mut Worker, Value) -> M + Sync,
        finally: impl FnOnce(&mut Worker) -> W + Send,
    ) -> Result<Outcome<M, W>, RunError> {
        let gathers = gathers(self.rules, wanted);
        let outcomes = schedule.each_module(self, |worker, root| {
            let rows = gathers
                .iter()
                .map(|&(_, source)| worker.table(source, root).values().to_vec());
            (rows.collect::<Vec<_>>(), each(worker, root))
        })?;
        let mut gathered = vec![Vec::new(); gathers.len()];
        let mut gather = |(rows, result): (Vec<Vec<Value>>, M)| {
            gathered
                .iter_mut()
                .zip(rows)
                .for_each(|(all, rows)| all.extend(rows));
            result
        };
        let results = outcomes
            .into_iter()
            .map(|outcome| outcome.map(&mut gather))
            .collect();
        let whole = schedule.once(self, |worker| {
            for (&(relation, _), values) in gathers.iter().zip(gathered) {
                worker.keep(relation, Value::EMPTY, &values);
            }
            finally(worker)
        })?;
        Ok((results, whole))
    }
}

/// The gathered relations that `wanted` need, each with the relation that it gathers.
pub fn gathers(rules: &Rules, wanted: &[RelationId]) -> Vec<(RelationId, RelationId)> {
    let (mut pending, mut seen, mut gathers) = (wanted.to_vec(), BTreeSet::new(), Vec::new());
    while let Some(relation) = pending.pop() {
        match rules.catalog().relations[relation.index()].source {
            _ if rules.homes.is_per_module(relation) || !seen.insert(relation) => {}
            Source::Gathered(source) => gathers.push((relation, source)),
            Source::Rules(stratum) => pending.extend(&rules.outline.strata[stratum.index()].reads),
            Source::Empty | Source::Query => {}
        }
    }
    gathers
}
