//! Walks premises, patterns and expressions in the order in which they run.

use super::plan::{Column, Expr, Goal, Item, Pattern, Premise, Sequence, Slot};

pub trait Visitor: Sized {
    /// A place where the slot gets its value.
    fn bind(&mut self, _slot: &mut Slot) {}

    /// A place where the slot's value is used.
    fn read(&mut self, _slot: &mut Slot) {}

    fn premises(&mut self, premises: &mut Vec<Premise>) {
        premises
            .iter_mut()
            .for_each(|premise| self.goal(&mut premise.goal));
    }

    fn goal(&mut self, goal: &mut Goal) {
        walk_goal(self, goal);
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        walk_pattern(self, pattern);
    }

    fn expression(&mut self, expression: &mut Expr) {
        walk_expression(self, expression);
    }
}

pub fn walk_goal(visitor: &mut impl Visitor, goal: &mut Goal) {
    match goal {
        Goal::Match(pattern, value) => {
            visitor.expression(value);
            visitor.pattern(pattern);
        }
        Goal::For(sequences) => {
            sequences
                .iter_mut()
                .for_each(|(_, sequence)| walk_sequence(visitor, sequence));
            sequences
                .iter_mut()
                .for_each(|(pattern, _)| visitor.pattern(pattern));
        }
        Goal::Not(premises) => visitor.premises(premises),
        Goal::Or { branches, binds } => {
            branches
                .iter_mut()
                .for_each(|branch| visitor.premises(branch));
            binds.iter_mut().for_each(|slot| visitor.bind(slot));
        }
        Goal::Fact { node, fields, .. } => {
            visitor.expression(node);
            fields
                .iter_mut()
                .for_each(|(_, _, pattern)| visitor.pattern(pattern));
        }
        Goal::Scan { module, node, .. } => {
            visitor.expression(module);
            visitor.bind(node);
        }
        Goal::Lookup {
            module, columns, ..
        } => {
            module
                .iter_mut()
                .for_each(|module| visitor.expression(module));
            walk_columns(visitor, columns);
        }
        Goal::Recur { columns, .. } => walk_columns(visitor, columns),
    }
}

pub fn walk_sequence(visitor: &mut impl Visitor, sequence: &mut Sequence) {
    match sequence {
        Sequence::Items(first) | Sequence::Numbers(first, None) => visitor.expression(first),
        Sequence::Numbers(first, Some(end)) => {
            visitor.expression(first);
            visitor.expression(end);
        }
    }
}

fn walk_columns(visitor: &mut impl Visitor, columns: &mut [Column]) {
    for column in columns {
        match column {
            Column::Key(value) => visitor.expression(value),
            Column::Match(pattern) => visitor.pattern(pattern),
        }
    }
}

pub fn walk_pattern(visitor: &mut impl Visitor, pattern: &mut Pattern) {
    match pattern {
        Pattern::Any => {}
        Pattern::Bind(slot) => visitor.bind(slot),
        Pattern::Equal(value) => visitor.expression(value),
        Pattern::Both(first, second) => {
            visitor.pattern(first);
            visitor.pattern(second);
        }
        Pattern::Either { options, binds } => {
            options
                .iter_mut()
                .for_each(|option| visitor.pattern(option));
            binds.iter_mut().for_each(|slot| visitor.bind(slot));
        }
        Pattern::Variant(_, parts) | Pattern::Tuple(parts) => {
            parts.iter_mut().for_each(|part| visitor.pattern(part))
        }
        Pattern::List {
            before,
            rest,
            after,
        } => {
            let parts = before.iter_mut().chain(rest.as_deref_mut()).chain(after);
            parts.for_each(|part| visitor.pattern(part));
        }
    }
}

pub fn walk_expression(visitor: &mut impl Visitor, expression: &mut Expr) {
    match expression {
        Expr::Slot(slot) => visitor.read(slot),
        Expr::Constant(_) | Expr::Setting(_) | Expr::Fail => {}
        Expr::Variant(_, parts)
        | Expr::Tuple(parts)
        | Expr::Ask(_, parts)
        | Expr::Primitive(_, parts)
        | Expr::Format(parts) => parts.iter_mut().for_each(|part| visitor.expression(part)),
        Expr::List(items) => items.iter_mut().for_each(|item| walk_item(visitor, item)),
        Expr::Binary(_, left, right) | Expr::Else(left, right) => {
            visitor.expression(left);
            visitor.expression(right);
        }
        Expr::Field(value, _) | Expr::Has(value, _) | Expr::Occurrences(value, _) => {
            visitor.expression(value)
        }
        Expr::If(premises, then, otherwise) => {
            visitor.premises(premises);
            visitor.expression(then);
            visitor.expression(otherwise);
        }
        Expr::Fold {
            state,
            initial,
            premises,
            step,
        } => {
            visitor.expression(initial);
            visitor.bind(state);
            visitor.premises(premises);
            visitor.expression(step);
        }
    }
}

fn walk_item(visitor: &mut impl Visitor, item: &mut Item) {
    match item {
        Item::One(value) | Item::Splice(value) => visitor.expression(value),
        Item::Each(premises, item) => {
            visitor.premises(premises);
            walk_item(visitor, item);
        }
    }
}

/// Changes the first slot of each pair to the second.
pub struct Rename<'a>(pub &'a [(Slot, Slot)]);

impl Visitor for Rename<'_> {
    fn bind(&mut self, slot: &mut Slot) {
        self.read(slot);
    }

    fn read(&mut self, slot: &mut Slot) {
        if let Some(&(_, new)) = self.0.iter().find(|(old, _)| old == slot) {
            *slot = new;
        }
    }
}
