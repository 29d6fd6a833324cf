//! Turns the rows of checks into findings.

use super::finding::{Finding, Label};
use super::worker::Worker;
use crate::datalog::plan::{Check, JudgmentId};
use crate::datalog::runtime::{Machine, Value};

/// Some checks, with the judgment that may hide their findings.
pub struct Checks<'r> {
    pub checks: Vec<&'r Check>,
    pub reportable: Option<JudgmentId>,
}

impl Checks<'_> {
    /// Those in the module of the node `module`, if the checks have a table for each.
    pub fn findings(&self, worker: &mut Worker, module: Value) -> Vec<Finding> {
        let mut findings = Vec::new();
        for check in &self.checks {
            let table = worker.present_table(check.relation, module);
            for row in table.rows().filter(|row| row[0].is_node()) {
                if self.is_reportable(worker, check, row[0]) {
                    findings.push(finding(worker, check, row));
                }
            }
        }
        findings
    }

    pub fn is_reportable(&self, worker: &mut Worker, check: &Check, at: Value) -> bool {
        let question = [at, Value::string(&check.code)];
        self.reportable
            .is_none_or(|reportable| worker.ask(reportable, &question) == Some(Value::TRUE))
    }
}

pub fn finding(worker: &mut Worker, check: &Check, row: &[Value]) -> Finding {
    let mut text = |judgment, fallback: &str| {
        worker
            .ask(judgment, row)
            .map_or(fallback, |text| text.as_str())
            .to_owned()
    };
    let message = text(check.message, &check.code.replace('-', " "));
    let mut marked = Vec::new();
    for &(column, judgment) in &check.labels {
        let nodes = Some(row[column])
            .filter(|value| value.is_node())
            .into_iter()
            .chain(row[column].items());
        marked.extend(nodes.map(|node| (node, text(judgment, "related"))));
    }
    let label = |(node, message)| Label {
        location: worker.modules.location(node),
        message,
    };
    Finding {
        location: worker.modules.location(row[0]),
        code: check.code.clone(),
        severity: check.severity,
        message,
        labels: marked.into_iter().map(label).collect(),
    }
}
