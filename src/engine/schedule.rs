//! Spreads modules over threads, and fences off what goes wrong in one.

use std::cmp::Reverse;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::error::RunError;
use super::failure::Failure;
use super::round::Round;
use super::rules::{DEFAULT_WORK_LIMIT, Rules};
use super::worker::Worker;
use crate::datalog::runtime::{Guard, Value};
use crate::project::{FileId, Project};

const STACK: usize = 256 << 20;
/// What the guard leaves of the stack, for the parser and for its own last steps.
const STACK_RESERVE: usize = 48 << 20;
/// The steps that are allowed for each node, on top of the work limit.
const STEPS_PER_NODE: u64 = 1_000;
/// The same in the whole-program stage, for each byte of the checked files, which need not be parsed.
const STEPS_PER_PROGRAM_BYTE: u64 = 20;

pub struct Schedule {
    pool: ThreadPool,
    stack: usize,
    /// Indexes of the checked files, the largest first, so that none is left to run alone at the end.
    queue: Vec<usize>,
    /// The size of them all.
    bytes: u64,
}

impl Schedule {
    pub fn new(rules: &Rules, project: &Project, threads: usize) -> Result<Self, RunError> {
        let files = project.checked_files();
        let threads = match threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            _ => threads,
        };
        let stack = STACK * (rules.work_limit / DEFAULT_WORK_LIMIT).clamp(1, 8) as usize;
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads.min(files.len()).max(1))
            .stack_size(stack)
            .build();
        let pool = pool.map_err(|cause| RunError::Threads(cause.to_string()))?;
        let mut queue: Vec<_> = (0..files.len()).collect();
        let sizes: Vec<_> = pool.install(|| {
            files
                .par_iter()
                .map(|id| project.file(*id).size())
                .collect()
        });
        queue.sort_by_key(|index| Reverse(sizes[*index]));
        Ok(Self {
            pool,
            stack,
            queue,
            bytes: sizes.iter().sum(),
        })
    }

    /// For results that are passed on in that order as soon as they are ready.
    pub fn in_project_order(mut self) -> Self {
        self.queue.sort_unstable();
        self
    }

    /// Runs `job` on the root of each checked module. Gives what came of it, in the project's order.
    pub fn each_module<'a, T: Send>(
        &self,
        round: &'a Round<'a>,
        job: impl Fn(&mut Worker<'a>, Value) -> T + Sync,
    ) -> Result<Vec<Result<T, String>>, RunError> {
        self.some_modules(round, round.modules.project.checked_files(), job)
    }

    /// The same for some of the checked files.
    pub fn some_modules<'a, T: Send>(
        &self,
        round: &'a Round<'a>,
        files: &[FileId],
        job: impl Fn(&mut Worker<'a>, Value) -> T + Sync,
    ) -> Result<Vec<Result<T, String>>, RunError> {
        let mut is_wanted = vec![false; self.queue.len()];
        files.iter().for_each(|file| is_wanted[file.index()] = true);
        let queue = self.queue.iter().copied();
        let queue: Vec<_> = queue.filter(|index| is_wanted[*index]).collect();
        let next = AtomicUsize::new(0);
        let done = self.pool.broadcast(|_| {
            let (mut worker, mut done) = (Worker::new(round), Vec::new());
            while let Some(&index) = queue.get(next.fetch_add(1, Ordering::Relaxed)) {
                let root = round
                    .modules
                    .root(round.modules.project.checked_files()[index]);
                let steps = STEPS_PER_NODE * worker.tree(root).node_count() as u64;
                let outcome = match round.modules.parser_fault(root) {
                    Some(fault) => Err(Failure::Internal(fault.to_owned())),
                    None => {
                        self.guarded(&mut worker, Some(root), steps, |worker| job(worker, root))
                    }
                };
                if matches!(outcome, Err(Failure::Fatal(_))) {
                    next.store(queue.len(), Ordering::Relaxed);
                }
                done.push((index, outcome));
            }
            done
        });
        let mut done: Vec<_> = done.into_iter().flatten().collect();
        // Of the modules that a rule ran away on, the largest is the one that every run gets to.
        let mut rank = vec![0; self.queue.len()];
        self.queue
            .iter()
            .enumerate()
            .for_each(|(position, index)| rank[*index] = position);
        done.sort_by_key(|(index, outcome)| match outcome {
            Err(Failure::Fatal(_)) => (false, rank[*index]),
            _ => (true, *index),
        });
        let outcome = |(_, outcome)| match outcome {
            Ok(result) => Ok(Ok(result)),
            Err(Failure::Internal(cause)) => Ok(Err(cause)),
            Err(Failure::Fatal(error)) => Err(error),
        };
        done.into_iter().map(outcome).collect()
    }

    /// Lets `job` use the threads through rayon's iterators.
    pub fn install<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        self.pool.install(job)
    }

    /// Runs `job` once, for the whole program.
    pub fn once<'a, T: Send>(
        &self,
        round: &'a Round<'a>,
        job: impl FnOnce(&mut Worker<'a>) -> T + Send,
    ) -> Result<T, RunError> {
        self.pool.install(|| {
            let steps = STEPS_PER_PROGRAM_BYTE * self.bytes;
            Ok(self.guarded(&mut Worker::new(round), None, steps, job)?)
        })
    }

    fn guarded<'a, T>(
        &self,
        worker: &mut Worker<'a>,
        module: Option<Value>,
        extra_steps: u64,
        job: impl FnOnce(&mut Worker<'a>) -> T,
    ) -> Result<T, Failure> {
        let steps = u64::from(worker.rules.work_limit) * 1_000_000 + extra_steps;
        worker.restart(module, Guard::new(steps, self.stack - STACK_RESERVE));
        panic::catch_unwind(AssertUnwindSafe(|| job(worker)))
            .map_err(|payload| Failure::new(worker, &*payload))
    }
}
