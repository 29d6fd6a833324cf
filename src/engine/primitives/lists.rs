//! Lists.

use smallvec::SmallVec;

use super::count;
use crate::datalog::runtime::{Order, TUPLE, Value};
use crate::engine::worker::Worker;

#[inline]
pub fn length(_: &mut Worker, items: Value) -> Option<Value> {
    count(items.items().length())
}

pub fn take(worker: &mut Worker, items: Value, count: Value) -> Option<Value> {
    Some(
        worker
            .state
            .slice(items, 0, count.as_int()?.max(0) as usize),
    )
}

pub fn drop(worker: &mut Worker, items: Value, count: Value) -> Option<Value> {
    Some(
        worker
            .state
            .slice(items, count.as_int()?.max(0) as usize, usize::MAX),
    )
}

pub fn reverse(worker: &mut Worker, items: Value) -> Option<Value> {
    let items = items.items();
    Some(
        worker.state.collect(
            (0..items.length())
                .rev()
                .filter_map(|index| items.get(index)),
        ),
    )
}

pub fn distinct(worker: &mut Worker, items: Value) -> Option<Value> {
    if items.items().length() < 2 {
        return Some(items);
    }
    let mark = worker.state.mark();
    worker.state.splice(items);
    Some(worker.state.finish_distinct(mark))
}

pub fn sort(worker: &mut Worker, items: Value) -> Option<Value> {
    if items
        .items()
        .is_sorted_by(|left, right| worker.compare(*left, *right).is_le())
    {
        return Some(items);
    }
    let mut sorted: SmallVec<[Value; 16]> = items.items().collect();
    sorted.sort_by(|left, right| worker.compare(*left, *right));
    Some(worker.state.list(&sorted))
}

pub fn position(_: &mut Worker, items: Value, item: Value) -> Option<Value> {
    count(items.items().index_of(item)?)
}

pub fn lookup(_: &mut Worker, pairs: Value, key: Value) -> Option<Value> {
    let mut pairs = pairs.items().filter_map(|pair| pair.fields(TUPLE));
    pairs
        .find(|[known, _]| *known == key)
        .map(|[_, value]| *value)
}

pub fn zip(worker: &mut Worker, first: Value, second: Value) -> Option<Value> {
    Some(pairs(worker, first.items().zip(second.items())))
}

pub fn enumerate(worker: &mut Worker, items: Value) -> Option<Value> {
    Some(pairs(worker, (0..).map(Value::int).zip(items.items())))
}

fn pairs(worker: &mut Worker, pairs: impl Iterator<Item = (Value, Value)>) -> Value {
    let mark = worker.state.mark();
    for (first, second) in pairs {
        let pair = worker.state.record(TUPLE, &[first, second]);
        worker.state.push(pair);
    }
    worker.state.finish(mark)
}

pub fn range(worker: &mut Worker, from: Value, to: Value) -> Option<Value> {
    Some(
        worker
            .state
            .collect((from.as_int()?..to.as_int()?).map(Value::int)),
    )
}

pub fn sum(_: &mut Worker, numbers: Value) -> Option<Value> {
    Value::checked_int(
        numbers
            .items()
            .try_fold(0i64, |total, number| total.checked_add(number.as_int()?))?,
    )
}

pub fn minimum(worker: &mut Worker, items: Value) -> Option<Value> {
    items
        .items()
        .min_by(|left, right| worker.compare(*left, *right))
}

pub fn maximum(worker: &mut Worker, items: Value) -> Option<Value> {
    items
        .items()
        .max_by(|left, right| worker.compare(*left, *right))
}

#[inline]
pub fn depth(_: &mut Worker, value: Value) -> Option<Value> {
    count(value.depth() as usize)
}
