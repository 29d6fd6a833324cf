//! Explains why a worker unwound.

use std::any::Any;

use super::error::RunError;
use super::sources::written_name;
use super::worker::Worker;
use crate::datalog::runtime::{Limit, Runaway, Site};

pub enum Failure {
    /// A fault of ours. Other files can still be checked.
    Internal(String),
    /// A fault of the user's rules, which ends the run.
    Fatal(RunError),
}

impl Failure {
    pub fn new(worker: &Worker, payload: &(dyn Any + Send)) -> Self {
        let Some(runaway) = payload.downcast_ref::<Runaway>() else {
            return Self::Internal(panic_message(payload));
        };
        let limit = match runaway.limit {
            Limit::Steps(steps) => format!("{} million steps", steps / 1_000_000),
            Limit::StackBytes(bytes) => format!("{} MB of stack", bytes >> 20),
            Limit::Size => "what one list or string can hold".to_owned(),
        };
        let names = &worker.rules.catalog().numbering;
        let name = |site| match site {
            Site::Judgment(id) => written_name(&names.judgments[id.index()]).to_owned(),
            Site::Relation(id) => written_name(&names.relations[id.index()]).to_owned(),
        };
        let deriving = worker
            .deriving
            .iter()
            .rev()
            .map(|relation| Site::Relation(*relation));
        let mut suspects = runaway.sites.iter().copied().chain(deriving);
        match suspects
            .clone()
            .find_map(|site| Some((site, worker.rules.linked.unshipped.get(&site)?)))
        {
            Some((site, file)) => {
                let module = worker
                    .current
                    .map(|root| worker.modules.file(root).display_path().into());
                Self::Fatal(RunError::Runaway {
                    rule: name(site),
                    file: file.clone(),
                    module,
                    limit,
                })
            }
            None => {
                let rule = suspects.next().map_or("a rule".to_owned(), |site| {
                    format!("the rule `{}`", name(site))
                });
                Self::Internal(format!(
                    "{rule} passed the limit of {limit}; `--work-limit` raises it"
                ))
            }
        }
    }
}

impl From<Failure> for RunError {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Internal(cause) => Self::Internal(cause),
            Failure::Fatal(error) => error,
        }
    }
}

pub fn panic_message(payload: &(dyn Any + Send)) -> String {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted
        .or(payload.downcast_ref::<&str>().copied())
        .unwrap_or("unknown cause")
        .to_owned()
}
