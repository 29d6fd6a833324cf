//! Places in a tree.

use std::sync::LazyLock;

use super::holds;
use crate::datalog::runtime::{Machine, Value};
use crate::engine::worker::Worker;
use crate::syntax::{Kind, NodeId, Span};

/// By kind, its name and the names of its fields.
static NAMES: LazyLock<Vec<(Value, Vec<Value>)>> = LazyLock::new(|| {
    let fields = |kind: Kind| {
        kind.fields()
            .iter()
            .map(|field| Value::string(field.name))
            .collect()
    };
    Kind::ALL
        .iter()
        .map(|kind| (Value::string(kind.name()), fields(*kind)))
        .collect()
});

#[inline]
pub fn parent(worker: &mut Worker, node: Value) -> Option<Value> {
    let place = worker.place(node);
    Some(place.at(place.tree.parent(place.id())?))
}

pub fn field_of(worker: &mut Worker, node: Value) -> Option<Value> {
    let place = worker.place(node);
    let kind = place.tree.kind(place.tree.parent(place.id())?);
    let field = place.tree.field_of(place.id())?;
    // The compiler may have made two copies of the constant that holds the fields.
    let index = kind
        .fields()
        .element_offset(field)
        .or_else(|| kind.field_index(field.name))?;
    Some(NAMES[kind as usize].1[index])
}

pub fn kind_of(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(NAMES[usize::from(worker.place(node).kind())].0)
}

pub fn children(worker: &mut Worker, node: Value) -> Option<Value> {
    let place = worker.place(node);
    Some(place.list(place.tree.children(place.id())))
}

pub fn descendants(worker: &mut Worker, node: Value) -> Option<Value> {
    let place = worker.place(node);
    Some(place.list(place.tree.descendants(place.id())))
}

pub fn siblings(worker: &mut Worker, node: Value) -> Option<Value> {
    let place = worker.place(node);
    Some(place.list(place.tree.siblings(place.id())?))
}

pub fn previous_sibling(worker: &mut Worker, node: Value) -> Option<Value> {
    sibling(worker, node, node.index().checked_sub(1)?)
}

pub fn next_sibling(worker: &mut Worker, node: Value) -> Option<Value> {
    sibling(worker, node, node.index() + 1)
}

fn sibling(worker: &mut Worker, node: Value, index: u32) -> Option<Value> {
    let place = worker.place(node);
    place
        .tree
        .siblings(place.id())?
        .contains(NodeId(index))
        .then(|| place.at(NodeId(index)))
}

#[inline]
pub fn encloses(worker: &mut Worker, outer: Value, inner: Value) -> Option<Value> {
    let place = worker.place(outer);
    holds(
        outer.module() == inner.module() && place.tree.encloses(place.id(), NodeId(inner.index())),
    )
}

#[inline]
fn span(worker: &mut Worker, node: Value) -> Span {
    let place = worker.place(node);
    place.tree.span(place.id())
}

#[inline]
pub fn start(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(Value::int(span(worker, node).start.into()))
}

#[inline]
pub fn end(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(Value::int(span(worker, node).end.into()))
}

pub fn line(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(Value::int(
        worker.tree(node).line(span(worker, node).start).into(),
    ))
}

pub fn end_line(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(Value::int(
        worker.tree(node).line(span(worker, node).end).into(),
    ))
}

pub fn source_text(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(Value::string(worker.source_text(node)))
}

pub fn last_before(worker: &mut Worker, nodes: Value, offset: Value) -> Option<Value> {
    let (nodes, offset) = (nodes.items(), offset.as_int()?);
    let (mut low, mut high) = (0, nodes.length());
    while low < high {
        let middle = low.midpoint(high);
        if i64::from(span(worker, nodes.get(middle)?).start) < offset {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    nodes.get(low.checked_sub(1)?)
}
