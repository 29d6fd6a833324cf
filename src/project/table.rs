//! A table that numbers each key once, and that any thread may add to.

use std::borrow::Borrow;
use std::hash::Hash;

use parking_lot::RwLock;
use rustc_hash::FxHashMap;

pub struct Table<K, V> {
    numbers: RwLock<FxHashMap<K, u32>>,
    values: boxcar::Vec<V>,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self {
            numbers: RwLock::default(),
            values: boxcar::Vec::new(),
        }
    }
}

impl<K: Hash + Eq, V> Table<K, V> {
    pub fn find<Q>(&self, key: &Q) -> Option<u32>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.numbers.read().get(key).copied()
    }

    /// The number of `key`. `make` runs outside the lock, so it may use the table.
    pub fn intern(&self, key: K, make: impl FnOnce(&K) -> V) -> u32 {
        if let Some(number) = self.find(&key) {
            return number;
        }
        let value = make(&key);
        let mut numbers = self.numbers.write();
        *numbers
            .entry(key)
            .or_insert_with(|| self.values.push(value) as u32)
    }

    /// Lets one more key find the value `number`.
    pub fn alias(&self, key: K, number: u32) {
        self.numbers.write().insert(key, number);
    }

    pub fn count(&self) -> u32 {
        let _no_writer = self.numbers.read();
        self.values.count() as u32
    }

    pub fn get(&self, number: u32) -> &V {
        &self.values[number as usize]
    }
}
