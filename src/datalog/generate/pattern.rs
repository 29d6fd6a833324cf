//! Writes the tests and the bindings of patterns.

use super::expression::tag;
use super::writer::{Writer, tuple, variable};
use crate::datalog::plan::{Constant, Expr, Operator, Pattern};

impl Writer<'_, '_> {
    pub fn match_expression(&mut self, pattern: &Pattern, value: &Expr, fail: &str) {
        match (pattern, value) {
            (
                Pattern::Equal(Expr::Constant(Constant::Bool(true))),
                Expr::Binary(operator @ (Operator::Equal | Operator::NotEqual), left, right),
            ) => {
                let (left, right) = (self.expression(left, fail), self.expression(right, fail));
                let opposite = if *operator == Operator::Equal {
                    "!="
                } else {
                    "=="
                };
                self.fail_if(format!("{left} {opposite} {right}"), fail);
            }
            // The tuple need not be built.
            (Pattern::Tuple(patterns), Expr::Tuple(values)) if patterns.len() == values.len() => {
                let values = self.expressions(values, fail);
                patterns
                    .iter()
                    .zip(&values)
                    .for_each(|(pattern, value)| self.pattern(pattern, value, fail));
            }
            _ => {
                let value = self.expression(value, fail);
                self.pattern(pattern, &value, fail);
            }
        }
    }

    pub fn pattern(&mut self, pattern: &Pattern, value: &str, fail: &str) {
        match pattern {
            Pattern::Any => {}
            Pattern::Bind(slot) => self.line(format!("let {}: Value = {value};", variable(*slot))),
            Pattern::Equal(expected) => {
                let expected = self.expression(expected, fail);
                self.fail_if(format!("{value} != {expected}"), fail);
            }
            Pattern::Both(left, right) => {
                self.pattern(left, value, fail);
                self.pattern(right, value, fail);
            }
            Pattern::Either { options, binds } => {
                let (label, bound) = (self.label(), tuple(binds.iter().copied().map(variable)));
                self.line(format!("let {bound} = {label}: {{"));
                for option in options {
                    self.attempt(|writer, next| {
                        writer.pattern(option, value, next);
                        writer.line(format!("break {label} {bound};"));
                    });
                }
                self.line(fail);
                self.line("};");
            }
            Pattern::Variant(constructor, fields) => {
                self.variant_pattern(&tag(*constructor), fields, value, fail)
            }
            Pattern::Tuple(fields) => self.variant_pattern("TUPLE", fields, value, fail),
            Pattern::List {
                before,
                rest: None,
                after,
            } if before.is_empty() && after.is_empty() => {
                self.fail_if(format!("{value} != Value::EMPTY"), fail);
            }
            Pattern::List {
                before,
                rest,
                after,
            } => self.list_pattern(before, rest.as_deref(), after, value, fail),
        }
    }

    fn variant_pattern(&mut self, tag: &str, fields: &[Pattern], value: &str, fail: &str) {
        match fields {
            [] => self.fail_if(format!("{value} != Value::atom({tag})"), fail),
            [field] => {
                let inner = self.bind_some(format!("{value}.only_field({tag})"), fail);
                self.pattern(field, &inner, fail);
            }
            _ => {
                let parts =
                    self.bind_some(format!("{value}.fields::<{}>({tag})", fields.len()), fail);
                for (index, field) in fields.iter().enumerate() {
                    self.pattern(field, &format!("{parts}[{index}]"), fail);
                }
            }
        }
    }

    fn list_pattern(
        &mut self,
        before: &[Pattern],
        rest: Option<&Pattern>,
        after: &[Pattern],
        list: &str,
        fail: &str,
    ) {
        let items = self.bind(format!("{list}.items()"));
        let differs = if rest.is_some() { "<" } else { "!=" };
        self.fail_if(
            format!("{items}.length() {differs} {}", before.len() + after.len()),
            fail,
        );
        for (index, pattern) in before.iter().enumerate() {
            let item = self.bind_some(format!("{items}.get({index})"), fail);
            self.pattern(pattern, &item, fail);
        }
        if let Some(rest) = rest.filter(|rest| !matches!(rest, Pattern::Any)) {
            let middle = self.bind(format!(
                "cx.state.slice({list}, {}, {items}.length() - {})",
                before.len(),
                after.len()
            ));
            self.pattern(rest, &middle, fail);
        }
        for (index, pattern) in after.iter().enumerate() {
            let item = self.bind_some(
                format!("{items}.get({items}.length() - {})", after.len() - index),
                fail,
            );
            self.pattern(pattern, &item, fail);
        }
    }
}
