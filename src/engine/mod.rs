//! Runs rules over a project: [`Rules::load`], then [`Session::check`].

mod error;
mod finding;
mod options;

pub use error::{LoadError, RunError};
pub use finding::{Finding, Label, Location, Position, Severity, SourceFile};
pub use options::RuleOptions;

use crate::datalog::plan::Catalog;
use crate::project::Project;

/// The interface, ahead of its bodies.
pub struct Rules;
pub struct Session<'a>(&'a Rules, &'a Project);
pub struct Worker<'a>(&'a Session<'a>);
pub struct Value;

impl Rules {
    pub fn load(options: &RuleOptions) -> Result<Self, LoadError> {
        unimplemented!()
    }
    pub fn catalog(&self) -> &Catalog {
        unimplemented!()
    }
}

impl<'a> Session<'a> {
    pub fn new(rules: &'a Rules, project: &'a Project) -> Self {
        Self(rules, project)
    }

    /// The sorted findings. `threads` 0 is one for each core. `progress` is called once for each checked file.
    pub fn check(
        &self,
        threads: usize,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Vec<Finding>, RunError> {
        unimplemented!()
    }

    /// Runs `job` on the root node of each checked module, and gives the results in the project's order.
    pub fn for_each_module<T: Send>(
        &self,
        threads: usize,
        job: impl Fn(&mut Worker, Value) -> T + Sync,
    ) -> Result<Vec<T>, RunError> {
        unimplemented!()
    }
}

impl Worker<'_> {
    pub fn ask_by_name(&mut self, judgment: &str, inputs: &[Value]) -> Option<Value> {
        unimplemented!()
    }
    pub fn rows_by_name(&mut self, relation: &str, module: Value) -> Option<Vec<Vec<Value>>> {
        unimplemented!()
    }
}
