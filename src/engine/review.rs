//! The check that reviews the others: `unused-ignore` takes its rows from a judgment over theirs.

use rustc_hash::FxHashMap;

use super::checks;
use super::packed::Packer;
use super::rules::Rules;
use super::worker::Worker;
use crate::datalog::plan::{Check, JudgmentId};
use crate::datalog::runtime::{Machine, TUPLE, Value};

pub struct Review<'r> {
    check: &'r Check,
    judgment: JudgmentId,
    /// The codes of the checks that are off.
    off: Vec<Value>,
}

impl<'r> Review<'r> {
    /// There is none unless the check is on.
    pub fn of(rules: &'r Rules) -> Option<Self> {
        let on = |code: &str| rules.checks.iter().find(|check| check.code == code);
        let catalog = rules.catalog();
        let check = on("unused-ignore")
            .filter(|check| catalog.relations[check.relation.index()].columns.len() == 2)?;
        let known = catalog.checks.iter().map(|check| &check.code);
        let off = known
            .chain(&catalog.disabled)
            .filter(|code| on(code).is_none());
        Some(Self {
            check,
            judgment: rules.judgment_of_arity("unused_ignores", 3)?,
            off: off.map(|code| Value::string(code)).collect(),
        })
    }

    /// Packs its findings in the modules `roots`. `raised` has the node and then the code of each row
    /// that a check has there.
    pub fn run(&self, worker: &mut Worker, roots: &[Value], raised: &[Value], packer: &mut Packer) {
        let mut by_module = FxHashMap::<usize, Vec<Value>>::default();
        for pair in raised.as_chunks::<2>().0 {
            let rows = by_module.entry(pair[0].module()).or_default();
            rows.push(worker.state.record(TUPLE, pair));
        }
        let off = worker.state.list(&self.off);
        for root in roots {
            let raised = by_module.remove(&root.module()).unwrap_or_default();
            let raised = worker.state.list(&raised);
            let rows = worker.ask(self.judgment, &[*root, raised, off]);
            for row in rows.unwrap_or(Value::EMPTY).items() {
                if let Some(row) = row.fields::<2>(TUPLE).filter(|row| row[0].is_node()) {
                    packer.add_finding(checks::wording(worker, self.check, row));
                }
            }
        }
    }
}
