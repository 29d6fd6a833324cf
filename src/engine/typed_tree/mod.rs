//! Makes the typed tree of each checked file, and passes them on in order as they are ready.

mod copy;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use rustc_hash::FxHashMap;

use super::error::RunError;
use super::failure::panic_message;
use super::finding::Finding;
use super::round::Round;
use super::schedule::Schedule;
use super::session::Session;
use crate::tree::Document;
use copy::document;

/// How many finished files may wait for a slow reader.
const BACKLOG: usize = 16;

/// What was made of a file's tree, or why it has none.
pub type TreeOutcome<T> = Result<T, Vec<Finding>>;

impl Session<'_> {
    /// Gives `take` the outcome of each checked file as it is ready, in the project's order. `prepare` runs on the workers.
    pub fn typed_trees<T: Send>(
        &self,
        threads: usize,
        prepare: impl Fn(Document) -> T + Sync,
        mut take: impl FnMut(TreeOutcome<T>) -> ControlFlow<()>,
    ) -> Result<(), RunError> {
        let files = self.modules.project.checked_files();
        let ranks: FxHashMap<_, _> = files.iter().map(|id| id.index()).zip(0..).collect();
        let (sender, receiver) = mpsc::sync_channel(BACKLOG);
        let stopped = &AtomicBool::new(false);
        let prepare = &prepare;
        let produce = move || {
            let schedule =
                Schedule::new(self.rules, self.modules.project, threads)?.in_project_order();
            let round = Round::last(self.rules, &self.modules, &schedule)?;
            schedule.each_module(&round, |worker, root| {
                if !stopped.load(Ordering::Relaxed) {
                    let _ =
                        sender.send((ranks[&root.module()], document(worker, root).map(prepare)));
                }
            })
        };
        let mut give = |outcome| {
            if !stopped.load(Ordering::Relaxed) && take(outcome).is_break() {
                stopped.store(true, Ordering::Relaxed);
            }
        };
        let (mut waiting, mut next) = (BTreeMap::new(), 0);
        let outcomes = std::thread::scope(|scope| {
            let producer = std::thread::Builder::new().spawn_scoped(scope, produce);
            let producer = producer.map_err(|cause| RunError::Threads(cause.to_string()))?;
            for (rank, outcome) in receiver {
                waiting.insert(rank, outcome);
                while let Some(outcome) = waiting.remove(&next) {
                    give(outcome);
                    next += 1;
                }
            }
            let failed = |payload: Box<_>| RunError::Internal(panic_message(&*payload));
            producer.join().map_err(failed)?
        })?;
        // A file that failed sent nothing, and has held up those after it.
        for (rank, outcome) in outcomes.into_iter().enumerate().skip(next) {
            match outcome {
                Ok(()) => waiting.remove(&rank).into_iter().for_each(&mut give),
                Err(cause) => give(Err(vec![self.internal_error(files[rank], &cause)])),
            }
        }
        Ok(())
    }
}
