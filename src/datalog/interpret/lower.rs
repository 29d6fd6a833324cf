//! Turns a plan into the interpreter's tree.

use super::Names;
use super::tree::{
    Choice, Expr, Exprs, FactField, Function, Goal, Goals, Item, Lookup, Pattern, Patterns,
    Sequence,
};
use crate::datalog::plan::{self, Column, Constant, Premise, Tag};
use crate::datalog::runtime::{KindSet, TUPLE, Value};

pub struct Lowering<'n> {
    pub names: &'n dyn Names,
    pub in_whole_program: bool,
}

impl Lowering<'_> {
    pub fn goals(&self, premises: &[Premise]) -> Goals {
        premises
            .iter()
            .map(|premise| self.goal(&premise.goal))
            .collect()
    }

    fn goal(&self, goal: &plan::Goal) -> Goal {
        match goal {
            plan::Goal::Match(
                plan::Pattern::Equal(plan::Expr::Constant(Constant::Bool(true))),
                test,
            ) => Goal::Holds(self.expr(test)),
            plan::Goal::Match(pattern, value) => {
                Goal::Match(self.pattern(pattern), self.expr(value))
            }
            plan::Goal::For(walks) => Goal::Choice(match &walks[..] {
                [(pattern, plan::Sequence::Items(list))] => {
                    Choice::Each(self.pattern(pattern), self.expr(list))
                }
                _ => Choice::InStep(
                    walks
                        .iter()
                        .map(|(pattern, walk)| (self.pattern(pattern), self.sequence(walk)))
                        .collect(),
                ),
            }),
            plan::Goal::Not(premises) => Goal::Not(self.goals(premises)),
            plan::Goal::Or { branches, binds } => {
                let branches = branches.iter().map(|branch| self.goals(branch)).collect();
                if binds.is_empty() {
                    Goal::Any(branches)
                } else {
                    Goal::Choice(Choice::Or(branches))
                }
            }
            plan::Goal::Fact {
                node,
                kinds,
                fields,
            } => {
                let kinds = self.kinds(kinds);
                let fields = fields
                    .iter()
                    .map(|(name, _, pattern)| self.fact_field(&kinds, name, pattern))
                    .collect();
                Goal::Fact {
                    node: self.expr(node),
                    kinds: KindSet::new(&kinds),
                    fields,
                }
            }
            plan::Goal::Scan {
                module,
                kinds,
                node,
            } => {
                let kinds = KindSet::new(&self.kinds(kinds));
                Goal::Choice(Choice::Scan {
                    module: self.expr(module),
                    kinds,
                    node: node.index(),
                })
            }
            plan::Goal::Lookup {
                relation,
                module,
                columns,
            } => Goal::Choice(Choice::Lookup(self.lookup(
                *relation,
                module.as_ref(),
                columns,
            ))),
            // A network has none.
            plan::Goal::Recur { .. } => Goal::Holds(Expr::Fail),
        }
    }

    fn kinds(&self, names: &[String]) -> Vec<u8> {
        names
            .iter()
            .filter_map(|name| self.names.kind(name))
            .collect()
    }

    fn fact_field(&self, kinds: &[u8], name: &str, pattern: &plan::Pattern) -> FactField {
        let mut numbers =
            vec![u8::MAX; kinds.iter().max().map_or(0, |last| usize::from(*last) + 1)];
        for &kind in kinds {
            numbers[usize::from(kind)] = self.names.field(kind, name).unwrap_or(u8::MAX);
        }
        FactField {
            numbers: numbers.into(),
            pattern: self.pattern(pattern),
        }
    }

    fn lookup(
        &self,
        relation: plan::RelationId,
        module: Option<&plan::Expr>,
        columns: &[Column],
    ) -> Lookup {
        let (mut mask, mut keys, mut patterns) = (0, Vec::new(), Vec::new());
        for (index, column) in columns.iter().enumerate() {
            match column {
                Column::Key(key) if index < u64::BITS as usize => {
                    mask |= 1 << index;
                    keys.push(self.expr(key));
                }
                Column::Key(key) => patterns.push((index, Pattern::Equal(self.expr(key)))),
                Column::Match(plan::Pattern::Any) => {}
                Column::Match(pattern) => patterns.push((index, self.pattern(pattern))),
            }
        }
        Lookup {
            relation,
            in_whole_program: self.in_whole_program,
            module: module.map_or(Expr::Constant(Value::EMPTY), |module| self.expr(module)),
            width: columns.len().max(1),
            mask,
            keys: keys.into(),
            patterns: patterns.into(),
        }
    }

    fn sequence(&self, sequence: &plan::Sequence) -> Sequence {
        match sequence {
            plan::Sequence::Items(list) => Sequence::Items(self.expr(list)),
            plan::Sequence::Numbers(from, to) => {
                let endless = Expr::Constant(Value::int(i64::MAX >> 3));
                Sequence::Numbers(
                    self.expr(from),
                    to.as_ref().map_or(endless, |to| self.expr(to)),
                )
            }
        }
    }

    fn patterns(&self, patterns: &[plan::Pattern]) -> Patterns {
        patterns
            .iter()
            .map(|pattern| self.pattern(pattern))
            .collect()
    }

    fn pattern(&self, pattern: &plan::Pattern) -> Pattern {
        match pattern {
            plan::Pattern::Any => Pattern::Any,
            plan::Pattern::Bind(slot) => Pattern::Bind(slot.index()),
            plan::Pattern::Equal(value) => Pattern::Equal(self.expr(value)),
            plan::Pattern::Both(left, right) => {
                Pattern::All([self.pattern(left), self.pattern(right)].into())
            }
            plan::Pattern::Either { options, .. } => Pattern::Either(self.patterns(options)),
            plan::Pattern::Variant(tag, fields) => self.variant_pattern(*tag, fields),
            plan::Pattern::Tuple(fields) => self.variant_pattern(TUPLE, fields),
            plan::Pattern::List {
                before,
                rest,
                after,
            } => Pattern::List {
                before: self.patterns(before),
                rest: rest.as_ref().map(|rest| Box::new(self.pattern(rest))),
                after: self.patterns(after),
            },
        }
    }

    fn variant_pattern(&self, tag: Tag, fields: &[plan::Pattern]) -> Pattern {
        match fields {
            [] => Pattern::Equal(Expr::Constant(Value::atom(tag))),
            [field] => Pattern::Wrapped(tag, Box::new(self.pattern(field))),
            _ => Pattern::Record(tag, self.patterns(fields)),
        }
    }

    pub fn exprs(&self, values: &[plan::Expr]) -> Exprs {
        values.iter().map(|value| self.expr(value)).collect()
    }

    pub fn expr(&self, value: &plan::Expr) -> Expr {
        let apply = |function, inputs| Expr::Apply(function, self.exprs(inputs));
        let pair = |first, second| Box::new([self.expr(first), self.expr(second)]);
        match value {
            plan::Expr::Slot(slot) => Expr::Slot(slot.index()),
            plan::Expr::Constant(constant) => Expr::Constant(Value::constant(constant)),
            plan::Expr::Setting(setting) => Expr::Setting(*setting),
            plan::Expr::Variant(tag, fields) if fields.is_empty() => {
                Expr::Constant(Value::atom(*tag))
            }
            plan::Expr::Variant(tag, fields) => apply(Function::Variant(*tag), fields),
            plan::Expr::Tuple(fields) => apply(Function::Variant(TUPLE), fields),
            plan::Expr::List(items) if items.is_empty() => Expr::Constant(Value::EMPTY),
            plan::Expr::List(items) => {
                Expr::List(items.iter().map(|item| self.item(item)).collect())
            }
            plan::Expr::Ask(judgment, inputs) => apply(Function::Ask(*judgment), inputs),
            plan::Expr::Primitive(name, inputs) => {
                self.names.primitive(name).map_or(Expr::Fail, |primitive| {
                    apply(Function::Primitive(primitive), inputs)
                })
            }
            plan::Expr::Binary(operator, left, right) => Expr::Binary(*operator, pair(left, right)),
            plan::Expr::Field(record, places) => {
                Expr::Field(Box::new(self.expr(record)), places[..].into())
            }
            plan::Expr::Has(inner, tag) => apply(Function::Has(*tag), std::slice::from_ref(inner)),
            plan::Expr::Occurrences(inner, tag) => {
                apply(Function::Occurrences(*tag), std::slice::from_ref(inner))
            }
            plan::Expr::Format(parts) => apply(Function::Format, parts),
            plan::Expr::Else(first, second) => Expr::Else(pair(first, second)),
            plan::Expr::If(premises, then, otherwise) => {
                Expr::If(self.goals(premises), pair(then, otherwise))
            }
            plan::Expr::Fold {
                state,
                initial,
                premises,
                step,
            } => Expr::Fold(state.index(), self.goals(premises), pair(initial, step)),
            plan::Expr::Fail => Expr::Fail,
        }
    }

    fn item(&self, item: &plan::Item) -> Item {
        match item {
            plan::Item::One(value) => Item::One(self.expr(value)),
            plan::Item::Splice(list) => Item::Splice(self.expr(list)),
            plan::Item::Each(premises, inner) => {
                Item::Each(self.goals(premises), Box::new(self.item(inner)))
            }
        }
    }
}
