//! A place for something about each module, which any thread may fill.

use std::sync::OnceLock;

use crate::datalog::runtime::MAX_MODULES;

const CHUNK: usize = 1 << 10;

type Chunk<T> = Box<[OnceLock<T>]>;

/// By the module's number. Room is made a chunk at a time, and nothing ever moves.
pub struct Slots<T>(Box<[OnceLock<Chunk<T>>]>);

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self(empty_cells(MAX_MODULES / CHUNK))
    }
}

impl<T> Slots<T> {
    pub fn cell(&self, module: usize) -> &OnceLock<T> {
        &self.0[module / CHUNK].get_or_init(|| empty_cells(CHUNK))[module % CHUNK]
    }
}

pub fn empty_cells<T>(count: usize) -> Box<[OnceLock<T>]> {
    (0..count).map(|_| OnceLock::new()).collect()
}
