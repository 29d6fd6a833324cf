//! The built-in rules: their text, their outline, and the code that the build script wrote for them.

use super::layers::SourceText;
use super::worker::Worker;
use crate::datalog::backend::outline::Prebuilt;
use crate::datalog::plan::Numbering;
use crate::datalog::runtime::Value;

pub use generated::JUDGMENT_COUNT;

/// A compiled clause or judgment. Inputs are passed in registers as far as those go.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "which arities occur depends on the rules")]
#[allow(clippy::type_complexity)]
pub enum Code {
    Of0(fn(&mut Worker) -> Option<Value>),
    Of1(fn(&mut Worker, Value) -> Option<Value>),
    Of2(fn(&mut Worker, Value, Value) -> Option<Value>),
    Of3(fn(&mut Worker, Value, Value, Value) -> Option<Value>),
    Of4(fn(&mut Worker, Value, Value, Value, Value) -> Option<Value>),
    Of5(fn(&mut Worker, Value, Value, Value, Value, Value) -> Option<Value>),
    Of6(fn(&mut Worker, Value, Value, Value, Value, Value, Value) -> Option<Value>),
    OfMany(fn(&mut Worker, &[Value]) -> Option<Value>),
}

/// A compiled stratum. It fills in the rows of its relations for a module.
pub type Derive = fn(&mut Worker, Value, &mut [Vec<Value>]);

impl Code {
    #[inline]
    pub fn run(self, worker: &mut Worker, inputs: &[Value]) -> Option<Value> {
        match (self, inputs) {
            (Self::Of0(code), []) => code(worker),
            (Self::Of1(code), &[a]) => code(worker, a),
            (Self::Of2(code), &[a, b]) => code(worker, a, b),
            (Self::Of3(code), &[a, b, c]) => code(worker, a, b, c),
            (Self::Of4(code), &[a, b, c, d]) => code(worker, a, b, c, d),
            (Self::Of5(code), &[a, b, c, d, e]) => code(worker, a, b, c, d, e),
            (Self::Of6(code), &[a, b, c, d, e, f]) => code(worker, a, b, c, d, e, f),
            (Self::OfMany(code), _) => code(worker, inputs),
            _ => None,
        }
    }
}

pub fn files() -> Vec<SourceText> {
    let file = |&(name, text): &(&'static str, &'static str)| SourceText {
        name: name.into(),
        shown: format!("<rules>/{name}"),
        text: text.into(),
        added: false,
    };
    generated::FILES.iter().map(file).collect()
}

/// The program of a built-in profile. A build that compiled no rules has none.
pub fn prebuilt(profile: &str) -> Option<Prebuilt> {
    let all = include_bytes!(concat!(env!("OUT_DIR"), "/prebuilt.bin"));
    let all: Vec<(&str, &[u8])> = postcard::from_bytes(all).ok()?;
    let (_, bytes) = all.iter().find(|(name, _)| *name == profile)?;
    postcard::from_bytes(bytes).ok()
}

/// The ids that compiled code uses.
pub fn numbering() -> Numbering {
    let bytes = include_bytes!(concat!(env!("OUT_DIR"), "/numbering.bin"));
    postcard::from_bytes(bytes)
        .ok()
        .flatten()
        .unwrap_or_default()
}

/// The fingerprint and the code of each judgment of the standard program.
pub fn judgments() -> &'static [(u64, Code)] {
    generated::JUDGMENTS
}

pub fn clause(fingerprint: u64) -> Option<Code> {
    find(generated::CLAUSES, fingerprint)
}

pub fn stratum(fingerprint: u64) -> Option<Derive> {
    find(generated::STRATA, fingerprint)
}

fn find<T: Copy>(table: &[(u64, T)], fingerprint: u64) -> Option<T> {
    let index = table
        .binary_search_by_key(&fingerprint, |(known, _)| *known)
        .ok()?;
    Some(table[index].1)
}

#[allow(warnings, clippy::all)]
mod generated {
    use super::{Code, Derive};
    use crate::datalog::interpret::Host;
    use crate::datalog::plan::{JudgmentId, Operator, RelationId, SettingId, Tag};
    use crate::datalog::runtime::{
        Best, KindSet, Machine, Site, TUPLE, Value, binary, format, tabled, tabled_lasting,
    };
    use crate::engine::place::Place;
    use crate::engine::primitives;
    use crate::engine::worker::Worker;
    use crate::symbol::Symbol;
    use crate::syntax::Kind;

    #[inline(always)]
    const fn seed(index: u32) -> Value {
        Value::symbol(Symbol::from_index(index))
    }

    fn flatten<Row, const N: usize>(rows: &[Row], columns: fn(&Row) -> [Value; N]) -> Vec<Value> {
        rows.iter()
            .map(columns)
            .collect::<Vec<_>>()
            .into_flattened()
    }

    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}
