//! Reads a term as a pattern.

use super::Checker;
use super::ast::{Form, Term};
use super::error::RuleError;
use super::plan::{Expr, Pattern, Span};
use super::types::{Structure, Type};
use super::visit::{Rename, Visitor};

impl<'a> Checker<'a, '_> {
    /// A pattern for values of the type `subject`.
    pub(super) fn pattern(&mut self, term: &Term<'a>, subject: Type) -> Pattern {
        match &term.form {
            Form::Wildcard => Pattern::Any,
            Form::Variable(name) => match self.scope.find_in_pattern(name) {
                Some(variable) => {
                    self.agree(term.span, self.scope.type_of(variable), subject);
                    Pattern::Equal(Expr::Slot(variable.slot))
                }
                None => Pattern::Bind(self.bind(name, term.span, subject)),
            },
            Form::Both(first, second) => Pattern::Both(
                Box::new(self.pattern(first, subject)),
                Box::new(self.pattern(second, subject)),
            ),
            Form::Either(options) => self.either(options, subject),
            Form::Construct(name, arguments) => {
                self.variant_pattern(term.span, *name, arguments, subject)
            }
            Form::Tuple(parts) if self.types.resolve(subject) != Type::BOOL => {
                let types = self.tuple_types(term.span, parts.len(), subject);
                Pattern::Tuple(
                    parts
                        .iter()
                        .zip(types)
                        .map(|(part, of)| self.pattern(part, of))
                        .collect(),
                )
            }
            Form::List(items) if is_list_pattern(items) => {
                self.list_pattern(term.span, items, subject)
            }
            _ => Pattern::Equal(self.expression(term, subject)),
        }
    }

    fn either(&mut self, options: &[Term<'a>], subject: Type) -> Pattern {
        let check = |checker: &mut Self, option: &Term<'a>| checker.pattern(option, subject);
        let options = self.alternatives(options, check, |option, slots| {
            Rename(slots).pattern(option)
        });
        for variable in options.partial {
            if self.scope.find(variable.name).is_none() {
                let name = variable.name;
                let error = RuleError::new(
                    variable.span,
                    format!("`{name}` is not bound in every alternative"),
                );
                self.errors.push(error.help(format!(
                    "write `_` for it, or `{name} @ (p | q)` to name the whole"
                )));
                self.scope.came_early |= self.scope.awaited.contains(&name);
                self.scope.variables.push(variable);
            }
        }
        Pattern::Either {
            options: options.lowered,
            binds: options.binds,
        }
    }

    fn list_pattern(&mut self, span: Span, items: &[Term<'a>], subject: Type) -> Pattern {
        let item_type = self.item_type(span, subject, true);
        let (mut before, mut rest, mut after) = (Vec::new(), None, Vec::new());
        for item in items {
            match (&item.form, &rest) {
                (Form::Rest(None), _) => rest = Some(Box::new(Pattern::Any)),
                (Form::Rest(Some(others)), _) => {
                    rest = Some(Box::new(self.pattern(others, subject)))
                }
                (_, None) => before.push(self.pattern(item, item_type)),
                (_, Some(_)) => after.push(self.pattern(item, item_type)),
            }
        }
        Pattern::List {
            before,
            rest,
            after,
        }
    }

    /// The types of the items of the tuple at `span`, which has `length` items and should be an `expected`.
    pub(super) fn tuple_types(&mut self, span: Span, length: usize, expected: Type) -> Vec<Type> {
        match self.types.structure(expected) {
            Structure::Tuple(items) if items.len() == length => return items.to_vec(),
            Structure::Error => {}
            _ => {
                let items: Vec<Type> = (0..length).map(|_| self.types.unknown()).collect();
                let tuple = self.types.tuple(&items);
                if self.types.unify(tuple, expected) {
                    return items;
                }
                let message = format!(
                    "expected `{}`, found a tuple of {length} items",
                    self.types.show(expected)
                );
                self.errors.push(RuleError::new(span, message));
            }
        }
        vec![Type::ERROR; length]
    }
}

/// A list with a comprehension or with two `..` is an expression, and matches its value.
fn is_list_pattern(items: &[Term]) -> bool {
    let rests = items
        .iter()
        .filter(|item| matches!(item.form, Form::Rest(_)))
        .count();
    rests <= 1 && !items.iter().any(|item| matches!(item.form, Form::Each(..)))
}
