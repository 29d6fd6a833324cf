//! The functions that `rules/schema/primitives.dl` declares and documents.
//!
//! Each takes a worker and values, and has an answer or none. To add one, declare it there, write it
//! in one of these modules, and list it below.

mod lists;
mod modules;
mod strings;
mod trees;

pub use lists::*;
pub use modules::*;
pub use strings::*;
pub use trees::*;

use super::worker::Worker;
use crate::datalog::runtime::Value;

/// A primitive as the interpreter calls it. Compiled rules call the function itself.
pub struct Primitive {
    pub name: &'static str,
    pub arity: usize,
    pub run: fn(&mut Worker, &[Value]) -> Option<Value>,
}

macro_rules! primitives {
    ($($name:ident($($input:ident),*)),* $(,)?) => {
        pub static ALL: &[Primitive] = &[$(Primitive {
            name: stringify!($name),
            arity: <[&str]>::len(&[$(stringify!($input)),*]),
            run: |worker, inputs| match *inputs {
                [$($input),*] => self::$name(worker, $($input),*),
                _ => None,
            },
        }),*];
    };
}

primitives! {
    parent(node),
    field_of(node),
    kind_of(node),
    children(node),
    descendants(node),
    siblings(node),
    previous_sibling(node),
    next_sibling(node),
    encloses(outer, inner),
    start(node),
    end(node),
    line(node),
    end_line(node),
    source_text(node),
    last_before(nodes, offset),
    module_of(node),
    module_name(node),
    in_stub(node),
    in_package(node),
    in_standard_library(node),
    in_checked_file(node),
    in_compiled_module(node),
    find_module(importer, name),
    find_package(importer, level),
    find_submodule(package, name),
    standard_module(name),
    import_advice(importer, name),
    reads_body(node),
    python_version(),
    python_platform(),
    length(items),
    take(items, count),
    drop(items, count),
    reverse(items),
    distinct(items),
    sort(items),
    position(items, item),
    lookup(pairs, key),
    zip(first, second),
    enumerate(items),
    range(from, to),
    sum(numbers),
    minimum(items),
    maximum(items),
    depth(value),
    starts_with(text, prefix),
    ends_with(text, suffix),
    contains(text, part),
    strip_prefix(text, prefix),
    strip_suffix(text, suffix),
    trim(text),
    split(text, separator),
    join(parts, separator),
    replace(text, old, new),
    lower(text),
    upper(text),
    text_length(text),
    quote(text),
    parse_integer(text),
}

/// The answer of a predicate.
#[inline(always)]
fn holds(condition: bool) -> Option<Value> {
    condition.then_some(Value::TRUE)
}

#[inline(always)]
fn count(number: usize) -> Option<Value> {
    Some(Value::int(number as i64))
}
