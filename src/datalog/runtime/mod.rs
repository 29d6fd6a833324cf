//! What compiled and interpreted rules share: values, tables of answers, finished relations and guards.

mod answers;
mod construct;
mod cycle;
mod guard;
mod items;
mod lattice;
mod operators;
mod order;
mod recent;
mod scan;
mod table;
mod tabling;
mod terms;
mod value;

pub use answers::SharedAnswers;
pub use guard::{Guard, Limit, Runaway, Site};
pub use items::Items;
pub use lattice::Best;
pub use operators::{binary, format};
pub use order::Order;
pub use scan::{KindSet, Scan};
pub use table::{Rows, Table};
pub use tabling::{tabled, tabled_lasting, tabled_slice};
pub use value::{LIST, MAX_MODULES, TUPLE, Value, View, hash_values};

use super::plan::{JudgmentId, Signature};

/// What one worker keeps while it runs rules.
#[derive(Default)]
pub struct State {
    pub guard: Guard,
    memo: tabling::Memo,
    recent: recent::Recent,
    terms: terms::Terms,
    /// The items of the lists that are being built.
    scratch: Vec<Value>,
}

impl State {
    /// Forgets the answers that were not shared, and whatever an unwinding left half done.
    pub fn restart(&mut self, guard: Guard) {
        self.guard = guard;
        self.memo.clear();
        self.scratch.clear();
    }
}

/// A worker, as far as the runtime needs to know it.
pub trait Machine: Sized {
    fn state(&mut self) -> &mut State;

    fn order(&self) -> &impl Order;

    fn shared_answers(&self) -> &SharedAnswers;

    fn signature(&self, judgment: JudgmentId) -> &Signature;

    /// Asks a judgment, whichever back end runs it.
    fn ask(&mut self, judgment: JudgmentId, inputs: &[Value]) -> Option<Value>;

    fn source_text(&mut self, node: Value) -> &str;
}
