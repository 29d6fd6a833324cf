//! Turns the rows of checks into findings.

use super::finding::{Finding, Label, Severity};
use super::packed::Packer;
use super::worker::Worker;
use crate::datalog::plan::{Check, JudgmentId};
use crate::datalog::runtime::{Machine, Value};

/// Some checks, with the judgment that may hide their findings.
pub struct Checks<'r> {
    pub checks: Vec<&'r Check>,
    pub reportable: Option<JudgmentId>,
}

/// A finding whose places are still nodes.
pub struct Wording {
    pub at: Value,
    pub code: String,
    pub severity: Severity,
    pub message: String,
    pub labels: Vec<(Value, String)>,
}

impl Checks<'_> {
    /// Packs the findings in the module of the node `module`, if the checks have a table for each.
    /// Gives the node and then the code of each row, shown or hidden.
    pub fn run(&self, worker: &mut Worker, module: Value, packer: &mut Packer) -> Vec<Value> {
        let mut raised = Vec::new();
        for check in &self.checks {
            let table = worker.present_table(check.relation, module);
            for row in table.rows().filter(|row| row[0].is_node()) {
                raised.extend([row[0], Value::string(&check.code)]);
                // A comment there decides whether it is shown.
                packer.mention(row[0]);
                if self.is_reportable(worker, check, row[0]) {
                    packer.add_finding(wording(worker, check, row));
                }
            }
        }
        raised
    }

    pub fn is_reportable(&self, worker: &mut Worker, check: &Check, at: Value) -> bool {
        let question = [at, Value::string(&check.code)];
        self.reportable
            .is_none_or(|reportable| worker.ask(reportable, &question) == Some(Value::TRUE))
    }
}

pub fn wording(worker: &mut Worker, check: &Check, row: &[Value]) -> Wording {
    let mut text = |judgment, fallback: &str| {
        worker
            .ask(judgment, row)
            .map_or(fallback, |text| text.as_str())
            .to_owned()
    };
    let message = text(check.message, &check.code.replace('-', " "));
    let mut labels = Vec::new();
    for &(column, judgment) in &check.labels {
        let nodes = Some(row[column])
            .filter(|value| value.is_node())
            .into_iter()
            .chain(row[column].items());
        labels.extend(nodes.map(|node| (node, text(judgment, "related"))));
    }
    Wording {
        at: row[0],
        code: check.code.clone(),
        severity: check.severity,
        message,
        labels,
    }
}

pub fn finding(worker: &mut Worker, check: &Check, row: &[Value]) -> Finding {
    let wording = wording(worker, check, row);
    let label = |(node, message)| Label {
        location: worker.modules.location(node),
        message,
    };
    Finding {
        location: worker.modules.location(wording.at),
        code: wording.code,
        severity: wording.severity,
        message: wording.message,
        labels: wording.labels.into_iter().map(label).collect(),
    }
}
