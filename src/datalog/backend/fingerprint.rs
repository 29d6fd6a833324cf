//! Hashes of plans that are the same in the build script and in the binary, on any machine.

use std::hash::{Hash, Hasher};

use crate::datalog::plan::{Clause, Judgment, Mode, Signature, Stratum};

pub fn of_clause(arity: usize, mode: Mode, clause: &Clause) -> u64 {
    of((arity, mode, clause))
}

pub fn of_judgment(signature: &Signature, judgment: &Judgment) -> u64 {
    of((signature, judgment))
}

pub fn of_stratum(stratum: &Stratum) -> u64 {
    of(stratum)
}

fn of(plan: impl Hash) -> u64 {
    let mut hasher = Stable(0);
    plan.hash(&mut hasher);
    hasher.finish()
}

/// Takes every integer as 64 bits, so that neither the word size nor the byte order shows.
struct Stable(u64);

impl Hasher for Stable {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|byte| self.write_u64(u64::from(*byte)));
    }

    /// Both halves of one wide product, so that every bit of the word reaches every bit of the state.
    fn write_u64(&mut self, word: u64) {
        let state = (self.0 ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
        let product = u128::from(state) * 0xbf58_476d_1ce4_e5b9;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(u64::from(word));
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }
}
