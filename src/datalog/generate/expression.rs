//! Writes expressions. Each becomes some statements, and a variable or a constant that holds its value.

use super::call;
use super::writer::{Writer, variable};
use crate::datalog::plan::{Constant, Expr, Item, Operator, Premise, Slot, Tag};

impl Writer<'_, '_> {
    pub fn expressions(&mut self, values: &[Expr], fail: &str) -> Vec<String> {
        values
            .iter()
            .map(|value| self.expression(value, fail))
            .collect()
    }

    pub fn expression(&mut self, value: &Expr, fail: &str) -> String {
        match value {
            Expr::Slot(slot) => variable(*slot),
            Expr::Constant(Constant::Int(number)) => format!("Value::int({number})"),
            Expr::Constant(Constant::Bool(holds)) => {
                format!("Value::{}", if *holds { "TRUE" } else { "FALSE" })
            }
            Expr::Constant(Constant::Str(text)) => format!("seed({})", self.generator.string(text)),
            Expr::Setting(setting) => self.bind_some(format!("cx.setting({setting:?})"), fail),
            Expr::Variant(constructor, fields) => self.variant(&tag(*constructor), fields, fail),
            Expr::Tuple(fields) => self.variant("TUPLE", fields, fail),
            Expr::List(items) => self.list(items, fail),
            Expr::Ask(judgment, inputs) => {
                let inputs = self.expressions(inputs, fail);
                let code = match self.generator.entries.get(&(*judgment, inputs.len())) {
                    Some(entry) => call(entry, &inputs),
                    None => format!("cx.ask({judgment:?}, &[{}])", inputs.join(", ")),
                };
                self.bind_some(code, fail)
            }
            Expr::Primitive(name, inputs) => {
                let inputs = self.expressions(inputs, fail);
                self.bind_some(call(&format!("primitives::{name}"), &inputs), fail)
            }
            Expr::Binary(operator, left, right) => self.binary(*operator, left, right, fail),
            Expr::Field(record, places) => {
                let record = self.expression(record, fail);
                let reads = places.iter().map(|(constructor, index)| {
                    format!("{record}.field({}, {index})", tag(*constructor))
                });
                let code = reads.reduce(|first, second| format!("{first}.or({second})"));
                self.bind_some(code.as_deref().unwrap_or("None::<Value>"), fail)
            }
            Expr::Has(inner, constructor) => {
                let inner = self.expression(inner, fail);
                self.bind(format!("Value::bool({inner}.has({}))", tag(*constructor)))
            }
            Expr::Occurrences(inner, constructor) => {
                let inner = self.expression(inner, fail);
                self.bind(format!(
                    "cx.state.occurrences({inner}, {})",
                    tag(*constructor)
                ))
            }
            Expr::Format(parts) => {
                let parts = self.expressions(parts, fail);
                self.bind(format!("format(cx, &[{}])", parts.join(", ")))
            }
            Expr::Else(first, second) => self.choice(
                |writer, next, give| {
                    let value = writer.expression(first, next);
                    writer.line(format!("{give} {value};"));
                },
                |writer| writer.expression(second, fail),
            ),
            Expr::If(premises, then, otherwise) => self.choice(
                |writer, next, give| {
                    writer.premises(premises, next, &|writer, _| {
                        let value = writer.expression(then, fail);
                        writer.line(format!("{give} {value};"));
                    });
                },
                |writer| writer.expression(otherwise, fail),
            ),
            Expr::Fold {
                state,
                initial,
                premises,
                step,
            } => self.fold(*state, initial, premises, step, fail),
            Expr::Fail => self.bind_some("None::<Value>", fail),
        }
    }

    /// The value that `first` gives by its second statement, or that of `second` if it leaves by its first.
    fn choice(
        &mut self,
        first: impl FnOnce(&mut Self, &str, &str),
        second: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let (name, label) = (self.temporary(), self.label());
        self.line(format!("let {name}: Value = {label}: {{"));
        self.attempt(|writer, next| first(writer, next, &format!("break {label}")));
        let value = second(self);
        self.line(value);
        self.line("};");
        name
    }

    fn variant(&mut self, tag: &str, fields: &[Expr], fail: &str) -> String {
        match &self.expressions(fields, fail)[..] {
            [] => format!("Value::atom({tag})"),
            [field] => self.bind(format!("cx.state.wrap({tag}, {field})")),
            fields => self.bind(format!("cx.state.record({tag}, &[{}])", fields.join(", "))),
        }
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr, fail: &str) -> String {
        let left = self.expression(left, fail);
        if let (Operator::In, Expr::List(items)) = (operator, right)
            && let Some(items) = self.plain_items(items, fail)
        {
            let tests = items.iter().map(|item| format!("{left} == {item}"));
            let test = tests.reduce(|first, second| format!("{first} || {second}"));
            return self.bind(format!(
                "Value::bool({})",
                test.as_deref().unwrap_or("false")
            ));
        }
        let right = self.expression(right, fail);
        match operator {
            Operator::Equal => self.bind(format!("Value::bool({left} == {right})")),
            Operator::NotEqual => self.bind(format!("Value::bool({left} != {right})")),
            _ => self.bind_some(
                format!("binary(cx, Operator::{operator:?}, {left}, {right})"),
                fail,
            ),
        }
    }

    fn fold(
        &mut self,
        state: Slot,
        initial: &Expr,
        premises: &[Premise],
        step: &Expr,
        fail: &str,
    ) -> String {
        let (state, initial) = (variable(state), self.expression(initial, fail));
        self.line(format!("let mut {state} = {initial};"));
        self.attempt(|writer, next| {
            writer.premises(premises, next, &|writer, _| {
                let value = writer.expression(step, fail);
                writer.line(format!("{state} = {value};"));
            });
        });
        self.bind(state)
    }

    /// Evaluates the items, if their number is fixed.
    fn plain_items(&mut self, items: &[Item], fail: &str) -> Option<Vec<String>> {
        let values = items.iter().map(|item| {
            if let Item::One(value) = item {
                Some(value)
            } else {
                None
            }
        });
        let values: Vec<_> = values.collect::<Option<_>>()?;
        Some(
            values
                .into_iter()
                .map(|value| self.expression(value, fail))
                .collect(),
        )
    }

    fn list(&mut self, items: &[Item], fail: &str) -> String {
        match self.plain_items(items, fail) {
            Some(items) if items.is_empty() => return "Value::EMPTY".to_owned(),
            Some(items) => return self.bind(format!("cx.state.list(&[{}])", items.join(", "))),
            None => {}
        }
        let mark = self.bind("cx.state.mark()");
        self.choice(
            |writer, abandon, give| {
                items.iter().for_each(|item| writer.item(item, abandon));
                writer.line(format!("{give} cx.state.finish({mark});"));
            },
            |writer| {
                writer.line(format!("cx.state.release({mark});"));
                fail.to_owned()
            },
        )
    }

    fn item(&mut self, item: &Item, fail: &str) {
        let (method, value) = match item {
            Item::One(value) => ("push", value),
            Item::Splice(list) => ("splice", list),
            Item::Each(premises, inner) => {
                return self.attempt(|writer, next| {
                    writer.premises(premises, next, &|writer, _| writer.item(inner, fail))
                });
            }
        };
        let value = self.expression(value, fail);
        self.line(format!("cx.state.{method}({value});"));
    }
}

pub fn tag(tag: Tag) -> String {
    format!("{tag:?}")
}
