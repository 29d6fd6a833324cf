//! Evaluates expressions and matches patterns.

use super::Host;
use super::solve::Frame;
use super::tree::{Expr, Function, Goal, Item, Pattern};
use crate::datalog::runtime::{self, Value};

impl<'a, H: Host<'a>> Frame<'_, H> {
    #[inline(always)]
    pub fn evaluate(&mut self, expr: &Expr) -> Option<Value> {
        match expr {
            Expr::Slot(slot) => Some(self.slots[*slot]),
            Expr::Constant(value) => Some(*value),
            _ => self.evaluate_compound(expr),
        }
    }

    fn evaluate_compound(&mut self, expr: &Expr) -> Option<Value> {
        match expr {
            Expr::Slot(slot) => Some(self.slots[*slot]),
            Expr::Constant(value) => Some(*value),
            Expr::Setting(setting) => self.host.setting(*setting),
            Expr::Apply(function, inputs) => {
                let mut buffer = [Value::EMPTY; 6];
                match buffer.get_mut(..inputs.len()) {
                    Some(values) => self.apply(*function, inputs, values),
                    None => self.apply_to_many(*function, inputs),
                }
            }
            Expr::List(items) => {
                let mark = self.host.state().mark();
                if items.iter().all(|item| self.push_item(item).is_some()) {
                    return Some(self.host.state().finish(mark));
                }
                self.host.state().release(mark);
                None
            }
            Expr::Binary(operator, sides) => {
                let (left, right) = (self.evaluate(&sides[0])?, self.evaluate(&sides[1])?);
                runtime::binary(self.host, *operator, left, right)
            }
            Expr::Field(record, places) => {
                let record = self.evaluate(record)?;
                places
                    .iter()
                    .find_map(|(tag, index)| record.field(*tag, *index))
            }
            Expr::Else(options) => self
                .evaluate(&options[0])
                .or_else(|| self.evaluate(&options[1])),
            Expr::If(goals, branches) => {
                let holds = self.holds(goals);
                self.evaluate(&branches[usize::from(!holds)])
            }
            Expr::Fold(state, goals, parts) => self.fold(*state, goals, parts),
            Expr::Fail => None,
        }
    }

    #[inline(always)]
    fn apply(
        &mut self,
        function: Function,
        inputs: &[Expr],
        values: &mut [Value],
    ) -> Option<Value> {
        for (value, input) in values.iter_mut().zip(inputs) {
            *value = self.evaluate(input)?;
        }
        match function {
            Function::Ask(judgment) => self.host.ask(judgment, values),
            Function::Primitive(primitive) => self.host.primitive(primitive, values),
            Function::Variant(tag) => Some(self.host.state().variant(tag, values)),
            Function::Has(tag) => Some(Value::bool(values.first()?.has(tag))),
            Function::Occurrences(tag) => {
                Some(self.host.state().occurrences(*values.first()?, tag))
            }
            Function::Format => Some(runtime::format(self.host, values)),
        }
    }

    #[inline(never)]
    fn apply_to_many(&mut self, function: Function, inputs: &[Expr]) -> Option<Value> {
        self.apply(function, inputs, &mut vec![Value::EMPTY; inputs.len()])
    }

    #[inline(never)]
    fn fold(&mut self, state: usize, goals: &[Goal], [initial, step]: &[Expr; 2]) -> Option<Value> {
        self.slots[state] = self.evaluate(initial)?;
        let failed = self.solve(goals, &mut |frame| {
            frame
                .evaluate(step)
                .map(|next| frame.slots[state] = next)
                .is_none()
        });
        (!failed).then(|| self.slots[state])
    }

    fn push_item(&mut self, item: &Item) -> Option<()> {
        match item {
            Item::One(value) => self
                .evaluate(value)
                .map(|value| self.host.state().push(value)),
            Item::Splice(list) => self
                .evaluate(list)
                .map(|list| self.host.state().splice(list)),
            Item::Each(goals, inner) => {
                (!self.solve(goals, &mut |frame| frame.push_item(inner).is_none())).then_some(())
            }
        }
    }

    #[inline(always)]
    pub fn matches(&mut self, pattern: &Pattern, value: Value) -> bool {
        match pattern {
            Pattern::Any => true,
            Pattern::Bind(slot) => {
                self.slots[*slot] = value;
                true
            }
            _ => self.matches_compound(pattern, value),
        }
    }

    fn matches_compound(&mut self, pattern: &Pattern, value: Value) -> bool {
        match pattern {
            Pattern::Any | Pattern::Bind(_) => self.matches(pattern, value),
            Pattern::Equal(expected) => self.evaluate(expected) == Some(value),
            Pattern::All(parts) => parts.iter().all(|part| self.matches(part, value)),
            Pattern::Either(options) => options.iter().any(|option| self.matches(option, value)),
            Pattern::Wrapped(tag, inner) => value
                .only_field(*tag)
                .is_some_and(|field| self.matches(inner, field)),
            Pattern::Record(tag, parts) => {
                let fields = value.parts_of(*tag, parts.len());
                fields.is_some_and(|fields| self.match_each(parts, fields.iter().copied()))
            }
            Pattern::List {
                before,
                rest,
                after,
            } => {
                let items = value.items();
                let Some(spare) = items.length().checked_sub(before.len() + after.len()) else {
                    return false;
                };
                let end = before.len() + spare;
                (spare == 0 || rest.is_some())
                    && self.match_each(before, items)
                    && match rest.as_deref() {
                        None | Some(Pattern::Any) => true,
                        Some(rest) => {
                            let middle = self.host.state().slice(value, before.len(), end);
                            self.matches(rest, middle)
                        }
                    }
                    && self.match_each(after, (end..).map_while(|index| items.get(index)))
            }
        }
    }

    #[inline(always)]
    fn match_each(&mut self, patterns: &[Pattern], values: impl Iterator<Item = Value>) -> bool {
        patterns
            .iter()
            .zip(values)
            .all(|(pattern, value)| self.matches(pattern, value))
    }
}
