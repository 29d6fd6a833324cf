//! What other modules can see of a file: all but the bodies that rules declare sealed.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::datalog::plan::JudgmentId;
use crate::datalog::runtime::{Machine, TUPLE, Value};
use crate::engine::rules::Rules;
use crate::engine::worker::Worker;
use crate::project::Digest;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Interface {
    /// Of the text around the bodies, and of what leaks from each.
    outside: Digest,
    /// In source order.
    bodies: Vec<Body>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Body {
    span: Range<usize>,
    digest: Digest,
    /// A rule has said that it reads this body, so some result may depend on it after all.
    is_read: bool,
}

impl Interface {
    /// No result but that of the file itself can tell `edited` from this.
    pub fn holds_for(&self, edited: &Self) -> bool {
        let mut bodies = self.bodies.iter().zip(&edited.bodies);
        self.outside == edited.outside
            && bodies.all(|(old, new)| !old.is_read || old.digest == new.digest)
    }

    /// Marks the bodies that `span` overlaps.
    pub fn mark_read(&mut self, span: Range<usize>) {
        let first = (self.bodies).partition_point(|body| body.span.end <= span.start);
        let bodies = self.bodies[first..].iter_mut();
        for body in bodies.take_while(|body| body.span.start < span.end) {
            body.is_read = true;
        }
    }

    /// Takes over the marks of `earlier`. If it has none that fit, any body may have been read.
    pub fn inherit_reads(&mut self, earlier: Option<&Self>) {
        let earlier = earlier.filter(|earlier| earlier.outside == self.outside);
        for (index, body) in self.bodies.iter_mut().enumerate() {
            let before = earlier.and_then(|earlier| earlier.bodies.get(index));
            body.is_read = before.is_none_or(|before| before.is_read);
        }
    }
}

/// The judgments of `rules/names/interface.dl`, with what they are asked.
pub struct Seals {
    hold: JudgmentId,
    bodies: JudgmentId,
    optional_checks: Vec<Value>,
    custom_rules: Value,
}

impl Seals {
    pub fn of(rules: &Rules) -> Option<Self> {
        let optional = rules.checks.iter().filter(|check| check.optional);
        Some(Self {
            hold: rules.judgment_of_arity("seals_hold", 2)?,
            bodies: rules.judgment_of_arity("sealed_bodies", 1)?,
            optional_checks: optional.map(|check| Value::string(&check.code)).collect(),
            custom_rules: Value::bool(rules.edition.is_custom),
        })
    }

    /// There is none if every byte of the module counts.
    pub fn interface(&self, worker: &mut Worker, root: Value) -> Option<Interface> {
        let question = [worker.state.list(&self.optional_checks), self.custom_rules];
        (worker.ask(self.hold, &question)).filter(|answer| *answer == Value::TRUE)?;
        let source = worker.tree(root).source();
        let (mut outside, mut bodies, mut done) = (Vec::new(), Vec::new(), 0);
        for sealed in worker.ask(self.bodies, &[root])?.items() {
            let [start, end, leaks] = *sealed.fields(TUPLE)?;
            let offset = |value: Value| usize::try_from(value.as_int()?).ok();
            let span = offset(start)?..past_comments(source, offset(end)?)?;
            let leaks: Vec<_> = leaks.items().map(Value::as_str).collect();
            outside.push((source.get(done..span.start)?, leaks));
            done = span.end;
            bodies.push(Body {
                digest: Digest::of(source.get(span.clone())?.as_bytes()),
                span,
                is_read: false,
            });
        }
        Some(Interface {
            outside: Digest::of_data(&(outside, source.get(done..)?)),
            bodies,
        })
    }
}

/// A body's last statement ends at `end`, but the comments and blank lines after it are no more visible.
fn past_comments(source: &str, end: usize) -> Option<usize> {
    let is_idle = |line: &&str| {
        line.trim_start()
            .chars()
            .next()
            .is_none_or(|first| first == '#')
    };
    let lines = source.get(end..)?.split_inclusive('\n');
    Some(end + lines.take_while(is_idle).map(str::len).sum::<usize>())
}
