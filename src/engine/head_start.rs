//! Parsing that is done while a user's rules are compiled, when the other threads would be idle.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::modules::parse_options;
use crate::project::{FileId, Project};
use crate::syntax::Tree;

/// A larger file could keep the run waiting once its rules are ready.
const LARGEST_BYTES: u64 = 32 << 10;

/// Trees, each with the bytes that it was made from.
#[derive(Default)]
pub struct HeadStart(Mutex<FxHashMap<FileId, (Vec<u8>, Tree)>>);

impl HeadStart {
    /// Parses files for as long as `job` runs. `threads` counts the caller's; 0 is one for each core.
    pub fn during<T>(project: &Project, threads: usize, job: impl FnOnce() -> T) -> (T, Self) {
        let threads = match threads {
            0 => thread::available_parallelism().map_or(1, usize::from),
            _ => threads,
        };
        let stubs = ["builtins", "typing", "types", "typing_extensions"];
        let stubs = stubs
            .iter()
            .filter_map(|name| project.standard_module(name));
        let small = |id: &FileId| project.file(*id).size() <= LARGEST_BYTES;
        let checked = project.checked_files().iter().copied().filter(small);
        let files: Vec<_> = stubs.chain(checked).collect();

        let (trees, next, done) = (Self::default(), AtomicUsize::new(0), AtomicBool::new(false));
        let parse_files = || {
            while !done.load(Relaxed)
                && let Some(&id) = files.get(next.fetch_add(1, Relaxed))
            {
                trees.parse(project, id);
            }
        };
        let result = thread::scope(|scope| {
            for _ in 1..threads {
                // Without the thread, its files are parsed later.
                let _ = thread::Builder::new().spawn_scoped(scope, parse_files);
            }
            let result = job();
            done.store(true, Relaxed);
            result
        });
        (result, trees)
    }

    /// Whatever goes wrong here goes wrong again in the run, which reports it.
    fn parse(&self, project: &Project, id: FileId) {
        let file = project.file(id);
        let Ok(bytes) = file.read() else { return };
        let copy = bytes.to_vec();
        let parse = || Tree::parse_and_keep(bytes, &parse_options(project, file));
        if let Ok(tree) = panic::catch_unwind(AssertUnwindSafe(parse)) {
            self.0.lock().insert(id, (copy, tree));
        }
    }

    /// The tree of a file, if it was parsed and still holds those bytes.
    pub(super) fn take(&self, id: FileId, bytes: &[u8]) -> Option<Tree> {
        let (parsed, tree) = self.0.lock().remove(&id)?;
        (parsed == bytes).then_some(tree)
    }
}
