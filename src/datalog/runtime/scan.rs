//! Finds the nodes of some kinds in a module.

use super::Value;

/// Kinds of node, by their numbers.
#[derive(Clone, Copy)]
pub struct KindSet {
    members: [u64; 4],
    /// Up to three kinds, with the last repeated, which `memchr` can search for.
    few: Option<[u8; 3]>,
}

impl KindSet {
    /// No kinds means all of them.
    pub const fn new(kinds: &[u8]) -> Self {
        let mut members = [if kinds.is_empty() { u64::MAX } else { 0 }; 4];
        let mut index = 0;
        while index < kinds.len() {
            members[kinds[index] as usize / 64] |= 1 << (kinds[index] % 64);
            index += 1;
        }
        let few = match *kinds {
            [only] => Some([only; 3]),
            [first, second] => Some([first, second, second]),
            [first, second, third] => Some([first, second, third]),
            _ => None,
        };
        Self { members, few }
    }

    #[inline(always)]
    pub fn contains(&self, kind: u8) -> bool {
        self.members[usize::from(kind) / 64] >> (kind % 64) & 1 != 0
    }
}

/// The nodes of one module whose kinds are in a set, by index.
pub struct Scan<'s> {
    module: usize,
    kinds: &'s [u8],
    wanted: &'s KindSet,
    next: usize,
}

impl<'s> Scan<'s> {
    /// `kinds` has the kind of each node in the module of `node`.
    #[inline]
    pub fn new(node: Value, kinds: &'s [u8], wanted: &'s KindSet) -> Self {
        Self {
            module: node.module(),
            kinds,
            wanted,
            next: 0,
        }
    }
}

impl Iterator for Scan<'_> {
    type Item = Value;

    #[inline(never)]
    fn next(&mut self) -> Option<Value> {
        let rest = self.kinds.get(self.next..)?;
        let index = self.next
            + match self.wanted.few {
                Some([first, second, third]) => memchr::memchr3(first, second, third, rest)?,
                None => rest.iter().position(|kind| self.wanted.contains(*kind))?,
            };
        self.next = index + 1;
        Some(Value::node(self.module, index as u32))
    }
}
