//! A Python type checker and code auditor whose type system is declarative rules.

#[doc(hidden)]
pub mod project;
#[doc(hidden)]
pub mod symbol;
#[doc(hidden)]
pub mod syntax;
