//! The operators of the language, and the text of values.

use super::value::{Value, View};
use super::{Machine, Order};
use crate::datalog::plan::Operator;

/// Compiled code passes a constant operator, so only its own arm is left there.
#[inline(always)]
pub fn binary<M: Machine>(
    machine: &M,
    operator: Operator,
    left: Value,
    right: Value,
) -> Option<Value> {
    let order = || machine.order().compare(left, right);
    let holds = match operator {
        Operator::Add => return Value::checked_int(left.as_int()? + right.as_int()?),
        Operator::Subtract => return Value::checked_int(left.as_int()? - right.as_int()?),
        Operator::Multiply => {
            return Value::checked_int(left.as_int()?.checked_mul(right.as_int()?)?);
        }
        Operator::Divide => return Value::checked_int(divide(left.as_int()?, right.as_int()?)?.0),
        Operator::Remainder => {
            return Value::checked_int(divide(left.as_int()?, right.as_int()?)?.1);
        }
        Operator::Index => return item_at(left, right),
        Operator::Equal => left == right,
        Operator::NotEqual => left != right,
        Operator::Less => order().is_lt(),
        Operator::LessOrEqual => order().is_le(),
        Operator::Greater => order().is_gt(),
        Operator::GreaterOrEqual => order().is_ge(),
        Operator::In => is_item(left, right),
    };
    Some(Value::bool(holds))
}

/// Python's `divmod`.
fn divide(dividend: i64, divisor: i64) -> Option<(i64, i64)> {
    let (quotient, remainder) = (
        dividend.checked_div(divisor)?,
        dividend.checked_rem(divisor)?,
    );
    let rounded_up = remainder != 0 && (remainder < 0) != (divisor < 0);
    Some(if rounded_up {
        (quotient - 1, remainder + divisor)
    } else {
        (quotient, remainder)
    })
}

fn item_at(list: Value, index: Value) -> Option<Value> {
    let (items, index) = (list.items(), index.as_int()?);
    let index = if index < 0 {
        index + items.length() as i64
    } else {
        index
    };
    items.get(usize::try_from(index).ok()?)
}

fn is_item(item: Value, list: Value) -> bool {
    list.items().index_of(item).is_some()
}

/// The string that `f"..."` makes of `parts`.
pub fn format<M: Machine>(machine: &mut M, parts: &[Value]) -> Value {
    let mut text = String::with_capacity(64);
    for part in parts {
        write_text(machine, *part, &mut text);
    }
    machine.state().string(&text)
}

fn write_text<M: Machine>(machine: &mut M, value: Value, text: &mut String) {
    match value.view() {
        View::Str(symbol) => text.push_str(symbol.as_str()),
        View::Int(number) => text.push_str(&number.to_string()),
        View::Bool(holds) => text.push_str(if holds { "true" } else { "false" }),
        View::Node => text.push_str(machine.source_text(value)),
        View::Compound(_, items) => {
            for (index, item) in items.enumerate() {
                text.push_str(if index == 0 { "" } else { ", " });
                write_text(machine, item, text);
                machine.state().expect_string(text.len());
            }
        }
    }
}
