//! Runs rules over a project: [`Rules::load`], then [`Session::check`].
//!
//! Loading lays the rule folders out (`layers`) and finds code for each definition (`link`). A session
//! runs a `round`, whose `schedule` hands modules to a `worker` on each thread. Rules reach facts,
//! `relations` and `primitives` through that worker, and `checks` makes findings of their rows.
//! A `run` holds those `packed`, so that they can also come from the `cache` or from a `shard`.

mod cache;
mod checks;
mod error;
mod explain;
mod failure;
mod finding;
mod head_start;
mod layers;
mod link;
mod modules;
mod options;
mod packed;
mod place;
mod primitives;
mod printer;
mod provenance;
mod query;
mod relations;
mod review;
mod round;
mod rules;
mod run;
mod schedule;
mod selection;
mod session;
mod shard;
mod shipped;
mod slots;
mod sources;
mod timings;
mod typed_tree;
mod vocabulary;
mod worker;

pub use cache::Cache;
pub use error::{LoadError, RunError};
pub use explain::{Explanation, Inquiry, Step};
pub use finding::{Finding, Label, Location, Position, Severity, SourceFile};
pub use head_start::HeadStart;
pub use modules::Import;
pub use options::RuleOptions;
pub use query::{Cell, Query};
pub use rules::Rules;
pub use session::{Findings, Session};
pub use shard::{MergeError, Part, Shard};
pub use sources::{Passage, Planned, Sources};
pub use timings::Timing;
pub use typed_tree::TreeOutcome;
pub use worker::Worker;

pub use crate::datalog::runtime::Value;
