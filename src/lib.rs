//! A Python type checker and code auditor whose type system is declarative rules.

mod cli;
#[doc(hidden)]
pub mod datalog;
#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod project;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod symbol;
#[doc(hidden)]
pub mod syntax;
pub mod tree;

pub use cli::{Error, run, typed_trees};
