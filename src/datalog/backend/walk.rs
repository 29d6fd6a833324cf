//! Visits the parts of a plan.

use crate::datalog::plan::{Column, Expr, Goal, Item, Pattern, Premise, Sequence, Slot};

#[derive(Clone, Copy)]
pub enum Part<'p> {
    Goal(&'p Goal),
    Expr(&'p Expr),
    Pattern(&'p Pattern),
}

/// Is shown each part before the parts inside it.
pub type Visitor<'v, 'p> = &'v mut dyn FnMut(Part<'p>);

pub fn premises<'p>(body: &'p [Premise], visit: Visitor<'_, 'p>) {
    for premise in body {
        visit(Part::Goal(&premise.goal));
        match &premise.goal {
            Goal::Match(shape, value) => {
                expr(value, visit);
                pattern(shape, visit);
            }
            Goal::For(walks) => {
                for (shape, sequence) in walks {
                    match sequence {
                        Sequence::Items(list) => expr(list, visit),
                        Sequence::Numbers(from, to) => exprs([from].into_iter().chain(to), visit),
                    }
                    pattern(shape, visit);
                }
            }
            Goal::Not(inner) => premises(inner, visit),
            Goal::Or { branches, .. } => branches.iter().for_each(|branch| premises(branch, visit)),
            Goal::Fact { node, fields, .. } => {
                expr(node, visit);
                fields
                    .iter()
                    .for_each(|(_, _, shape)| pattern(shape, visit));
            }
            Goal::Scan { module, .. } => expr(module, visit),
            Goal::Lookup {
                module,
                columns: row,
                ..
            } => {
                exprs(module, visit);
                columns(row, visit);
            }
            Goal::Recur { columns: row, .. } => columns(row, visit),
        }
    }
}

fn columns<'p>(row: &'p [Column], visit: Visitor<'_, 'p>) {
    for column in row {
        match column {
            Column::Key(key) => expr(key, visit),
            Column::Match(shape) => pattern(shape, visit),
        }
    }
}

pub fn exprs<'p>(values: impl IntoIterator<Item = &'p Expr>, visit: Visitor<'_, 'p>) {
    values.into_iter().for_each(|value| expr(value, visit));
}

pub fn expr<'p>(value: &'p Expr, visit: Visitor<'_, 'p>) {
    visit(Part::Expr(value));
    match value {
        Expr::Slot(_) | Expr::Constant(_) | Expr::Setting(_) | Expr::Fail => {}
        Expr::Variant(_, parts)
        | Expr::Tuple(parts)
        | Expr::Ask(_, parts)
        | Expr::Primitive(_, parts)
        | Expr::Format(parts) => exprs(parts, visit),
        Expr::List(items) => items.iter().for_each(|each| item(each, visit)),
        Expr::Binary(_, left, right) | Expr::Else(left, right) => exprs([&**left, right], visit),
        Expr::Field(inner, _) | Expr::Has(inner, _) | Expr::Occurrences(inner, _) => {
            expr(inner, visit)
        }
        Expr::If(body, first, second)
        | Expr::Fold {
            premises: body,
            initial: first,
            step: second,
            ..
        } => {
            premises(body, visit);
            exprs([&**first, second], visit);
        }
    }
}

fn item<'p>(each: &'p Item, visit: Visitor<'_, 'p>) {
    match each {
        Item::One(value) | Item::Splice(value) => expr(value, visit),
        Item::Each(body, inner) => {
            premises(body, visit);
            item(inner, visit);
        }
    }
}

pub fn pattern<'p>(shape: &'p Pattern, visit: Visitor<'_, 'p>) {
    visit(Part::Pattern(shape));
    match shape {
        Pattern::Any | Pattern::Bind(_) => {}
        Pattern::Equal(value) => expr(value, visit),
        Pattern::Both(left, right) => [left, right]
            .into_iter()
            .for_each(|part| pattern(part, visit)),
        Pattern::Either { options: parts, .. }
        | Pattern::Variant(_, parts)
        | Pattern::Tuple(parts) => {
            parts.iter().for_each(|part| pattern(part, visit));
        }
        Pattern::List {
            before,
            rest,
            after,
        } => {
            before
                .iter()
                .chain(rest.as_deref())
                .chain(after)
                .for_each(|part| pattern(part, visit));
        }
    }
}

/// Adds the slots that hold a value for the premises after `goal`.
pub fn bound_by(goal: &Goal, bound: &mut Vec<Slot>) {
    match goal {
        Goal::Match(shape, _) => bound_by_pattern(shape, bound),
        Goal::For(walks) => walks
            .iter()
            .for_each(|(shape, _)| bound_by_pattern(shape, bound)),
        Goal::Not(_) => {}
        Goal::Or { binds, .. } => bound.extend(binds),
        Goal::Fact { fields, .. } => fields
            .iter()
            .for_each(|(_, _, shape)| bound_by_pattern(shape, bound)),
        Goal::Scan { node, .. } => bound.push(*node),
        Goal::Lookup { columns, .. } | Goal::Recur { columns, .. } => {
            for column in columns {
                if let Column::Match(shape) = column {
                    bound_by_pattern(shape, bound);
                }
            }
        }
    }
}

fn bound_by_pattern(shape: &Pattern, bound: &mut Vec<Slot>) {
    let parts: Vec<&Pattern> = match shape {
        Pattern::Any | Pattern::Equal(_) => return,
        Pattern::Bind(slot) => return bound.push(*slot),
        Pattern::Either { binds, .. } => return bound.extend(binds),
        Pattern::Both(left, right) => vec![left, right],
        Pattern::Variant(_, parts) | Pattern::Tuple(parts) => parts.iter().collect(),
        Pattern::List {
            before,
            rest,
            after,
        } => before.iter().chain(rest.as_deref()).chain(after).collect(),
    };
    parts
        .into_iter()
        .for_each(|part| bound_by_pattern(part, bound));
}

/// Whether the premises have at most one solution.
pub fn is_single(body: &[Premise]) -> bool {
    body.iter().all(|premise| match &premise.goal {
        Goal::Match(..) | Goal::Not(_) | Goal::Fact { .. } => true,
        Goal::Or { binds, .. } => binds.is_empty(),
        _ => false,
    })
}
