//! Counts the time and the tuples of each judgment and relation, under `--timings`.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::sources::{Sources, written_name};
use crate::datalog::plan::{Program, Span};
use crate::datalog::runtime::Site;

/// What one declaration cost, summed over all threads.
pub struct Timing {
    pub name: String,
    /// `file.dl:line`.
    pub place: String,
    /// Some of its clauses are a user's or a profile's.
    pub is_special: bool,
    /// Without the rules that it asked.
    pub own: Duration,
    pub total: Duration,
    /// How often it was computed, rather than found in a table.
    pub runs: u64,
    /// Its rows, or its answers.
    pub tuples: u64,
}

pub(super) struct Timings {
    accounts: Vec<Account>,
    /// Indexes into `accounts`. All that the planner made of one declaration share one.
    judgments: Vec<usize>,
    relations: Vec<usize>,
}

#[derive(Default)]
struct Account {
    name: String,
    place: String,
    is_special: bool,
    own: AtomicU64,
    total: AtomicU64,
    runs: AtomicU64,
    tuples: AtomicU64,
}

/// What this thread has under way.
#[derive(Default)]
struct Running {
    /// The time of the finished timers inside the innermost open one.
    inner: Duration,
    /// By account, how many timers are open. Only the outermost adds to the total.
    open: Vec<u32>,
}

thread_local!(static RUNNING: RefCell<Running> = RefCell::default());

/// Charges an account for the time until it is dropped.
pub(super) struct Timer<'t> {
    account: &'t Account,
    index: usize,
    outer_inner: Duration,
    start: Instant,
}

impl Timings {
    pub fn new(program: &Program, sources: &Sources) -> Self {
        let (mut accounts, mut indexes) = (Vec::<Account>::new(), FxHashMap::default());
        let mut account = |name: &String, spans: &mut dyn Iterator<Item = Span>| {
            let declared = name.split([':', '@']).next().unwrap_or(name);
            let index = *indexes.entry(declared.to_owned()).or_insert_with(|| {
                accounts.push(Account {
                    name: written_name(name).to_owned(),
                    ..Account::default()
                });
                accounts.len() - 1
            });
            let account = &mut accounts[index];
            for passage in spans.filter_map(|span| sources.passage(span)) {
                if account.place.is_empty() || (passage.is_special && !account.is_special) {
                    (account.place, account.is_special) = (passage.place(), passage.is_special);
                }
            }
            index
        };
        let names = &program.catalog.numbering;
        let rules = || program.strata.iter().flat_map(|stratum| &stratum.rules);
        let relations = names.relations.iter().enumerate().map(|(index, name)| {
            let own = rules().filter(|rule| rule.relation.index() == index);
            account(name, &mut own.map(|rule| rule.span))
        });
        let relations = relations.collect();
        let judgments = names.judgments.iter().zip(&program.judgments);
        let judgments = judgments
            .map(|(name, code)| account(name, &mut code.clauses.iter().map(|clause| clause.span)))
            .collect();
        Self {
            accounts,
            judgments,
            relations,
        }
    }

    fn index(&self, site: Site) -> usize {
        match site {
            Site::Judgment(id) => self.judgments[id.index()],
            Site::Relation(id) => self.relations[id.index()],
        }
    }

    pub fn start(&self, site: Site) -> Timer<'_> {
        let index = self.index(site);
        let outer_inner = RUNNING.with_borrow_mut(|running| {
            running.open.resize(running.open.len().max(index + 1), 0);
            running.open[index] += 1;
            std::mem::take(&mut running.inner)
        });
        Timer {
            account: &self.accounts[index],
            index,
            outer_inner,
            start: Instant::now(),
        }
    }

    pub fn count(&self, site: Site, tuples: usize) {
        self.accounts[self.index(site)]
            .tuples
            .fetch_add(tuples as u64, Relaxed);
    }

    /// Those that ran or have rows, the costliest first.
    pub fn read(&self) -> Vec<Timing> {
        let timing = |account: &Account| Timing {
            name: account.name.clone(),
            place: account.place.clone(),
            is_special: account.is_special,
            own: Duration::from_nanos(account.own.load(Relaxed)),
            total: Duration::from_nanos(account.total.load(Relaxed)),
            runs: account.runs.load(Relaxed),
            tuples: account.tuples.load(Relaxed),
        };
        let mut all: Vec<_> = self
            .accounts
            .iter()
            .map(timing)
            .filter(|timing| timing.runs + timing.tuples > 0)
            .collect();
        all.sort_by_key(|timing| std::cmp::Reverse(timing.own));
        all
    }
}

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        let elapsed = self.start.elapsed();
        let add = |counter: &AtomicU64, time: Duration| {
            counter.fetch_add(time.as_nanos() as u64, Relaxed)
        };
        RUNNING.with_borrow_mut(|running| {
            add(&self.account.own, elapsed.saturating_sub(running.inner));
            running.inner = self.outer_inner + elapsed;
            running.open[self.index] -= 1;
            if running.open[self.index] == 0 {
                add(&self.account.total, elapsed);
            }
        });
        self.account.runs.fetch_add(1, Relaxed);
    }
}
