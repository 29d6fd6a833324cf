//! Checks the names and types of one clause at a time, and lowers it to the terms of the plan.
//!
//! A term is read as a premise, a pattern or an expression according to where it stands. Premises are
//! checked in an order in which they can run, so a variable's type is known from where it is bound.

mod calls;
mod clauses;
mod control;
mod expressions;
mod patterns;
mod premises;
mod rules;
mod scope;
mod variants;

use super::declare::{self, Definition, Symbols};
use super::draft::{self, Read, Target};
use super::error::{self, RuleError};
use super::plan::{self, Span};
use super::syntax::ast;
use super::types::{self, Type, Types};
use super::visit;

use scope::Scope;

pub struct Checker<'a, 'c> {
    pub errors: &'c mut Vec<RuleError>,
    symbols: &'c Symbols<'a>,
    types: &'c mut Types,
    /// The first of the types that belong to the current clause.
    clause_types: Type,
    scope: Scope<'a>,
    /// What `super` means in the current clause.
    overridden: Option<Definition>,
    reads: Vec<Read>,
}

impl<'a, 'c> Checker<'a, 'c> {
    pub fn new(
        symbols: &'c Symbols<'a>,
        types: &'c mut Types,
        errors: &'c mut Vec<RuleError>,
    ) -> Self {
        let clause_types = types.unknown();
        Self {
            errors,
            symbols,
            types,
            clause_types,
            scope: Scope::default(),
            overridden: None,
            reads: Vec::new(),
        }
    }

    /// What the clauses that were checked since the last call depend on.
    pub fn take_reads(&mut self) -> Vec<Read> {
        std::mem::take(&mut self.reads)
    }

    fn begin_clause(&mut self, overridden: Option<Definition>) {
        self.types.forget_from(self.clause_types);
        self.scope.clear();
        self.overridden = overridden;
    }

    fn note_read(&mut self, target: Target, span: Span) {
        self.reads.push(Read {
            target,
            span,
            whole: self.scope.is_nested(),
        });
    }

    fn has_given_up(&self) -> bool {
        self.errors.len() >= error::MAX_ERRORS
    }

    /// Requires the term at `span`, whose type is `found`, to have the type `expected`.
    fn agree(&mut self, span: Span, found: Type, expected: Type) {
        if !self.types.unify(found, expected) {
            self.mismatch(span, found, expected);
        }
    }

    fn mismatch(&mut self, span: Span, found: Type, expected: Type) {
        let (found, expected) = (self.types.show(found), self.types.show(expected));
        let error = RuleError::new(span, format!("expected `{expected}`, found `{found}`"));
        self.errors.push(match (found.as_str(), expected.as_str()) {
            _ if expected == format!("[{found}]") => error.help("put it in a list: `[...]`"),
            _ if found == format!("[{expected}]") => error.help(
                "take its items with `for item in ...`, or splice them into a list with `..`",
            ),
            ("Node" | "Int", "Str") => error.help("`f\"{...}\"` gives its text"),
            _ => error,
        });
    }
}
