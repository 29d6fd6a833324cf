//! Writes premises as straight-line code and loops.
//!
//! `fail` is the statement that gives up the present solution, such as `continue 'l3`. To fall off
//! the end of what is written here does the same.

use std::collections::BTreeMap;

use super::writer::{Writer, alternatives, tuple, variable};
use crate::datalog::backend::walk;
use crate::datalog::plan::{
    Column, Expr, Goal, Pattern, Premise, RelationId, Sequence, Shape, Slot,
};

/// Writes what happens at each solution, given the statement that goes on to the next.
pub type Then<'t> = &'t dyn Fn(&mut Writer, &str);

impl Writer<'_, '_> {
    pub fn premises(&mut self, premises: &[Premise], fail: &str, then: Then) {
        let Some((first, rest)) = premises.split_first() else {
            return then(self, fail);
        };
        let then: Then = &|writer, fail| writer.premises(rest, fail, then);
        match &first.goal {
            Goal::Match(pattern, value) => self.match_expression(pattern, value, fail),
            Goal::Not(inner) => self.attempt(|writer, next| {
                writer.premises(inner, next, &|writer, _| writer.line(format!("{fail};")))
            }),
            Goal::Or { branches, binds } if binds.is_empty() => self.any(branches, fail),
            Goal::Fact {
                node,
                kinds,
                fields,
            } => self.fact(node, kinds, fields, fail),
            Goal::Or { branches, binds } => return self.each_branch(branches, binds, then),
            Goal::For(walks) => return self.walk(walks, fail, then),
            Goal::Scan {
                module,
                kinds,
                node,
            } => return self.scan(module, kinds, *node, fail, then),
            Goal::Lookup {
                relation,
                module,
                columns,
            } => return self.lookup(*relation, module.as_ref(), columns, fail, then),
            // A network has none.
            Goal::Recur { .. } => self.line(format!("{fail};")),
        }
        then(self, fail);
    }

    fn any(&mut self, branches: &[Vec<Premise>], fail: &str) {
        self.attempt(|writer, holds| {
            for branch in branches {
                writer.attempt(|writer, next| {
                    writer.premises(branch, next, &|writer, _| writer.line(format!("{holds};")))
                });
            }
            writer.line(format!("{fail};"));
        });
    }

    fn each_branch(&mut self, branches: &[Vec<Premise>], binds: &[Slot], then: Then) {
        if !branches.iter().all(|branch| walk::is_single(branch)) {
            // What follows must stand inside the loops of each branch, so it is written for each.
            return branches.iter().for_each(|branch| {
                self.attempt(|writer, next| writer.premises(branch, next, then))
            });
        }
        let (label, index) = (self.label(), self.temporary());
        let (next, bound) = (
            format!("continue {label}"),
            tuple(binds.iter().copied().map(variable)),
        );
        self.line(format!(
            "{label}: for {index} in 0..{}u32 {{",
            branches.len()
        ));
        self.line(format!("let {bound} = match {index} {{"));
        for (number, branch) in branches.iter().enumerate() {
            self.line(format!("{number} => {{"));
            self.premises(branch, &next, &|writer, _| writer.line(&bound));
            self.line("}");
        }
        self.line(format!("_ => {next},"));
        self.line("};");
        then(self, &next);
        self.line("}");
    }

    fn kinds(&self, names: &[String]) -> Vec<u8> {
        names
            .iter()
            .filter_map(|name| self.generator.syntax.kind(name))
            .collect()
    }

    fn fact(
        &mut self,
        node: &Expr,
        kinds: &[String],
        fields: &[(String, Shape, Pattern)],
        fail: &str,
    ) {
        let node = self.expression(node, fail);
        let place = self.bind(format!("cx.place({node})"));
        let mut layouts = BTreeMap::<String, Vec<u8>>::new();
        for kind in self.kinds(kinds) {
            let read = |name| {
                self.generator
                    .syntax
                    .reader(kind, name)
                    .map_or("None".to_owned(), |reader| {
                        format!("fields::{reader}({place})")
                    })
            };
            layouts
                .entry(tuple(fields.iter().map(|(name, ..)| read(name))))
                .or_default()
                .push(kind);
        }
        let names: Vec<_> = fields.iter().map(|_| self.temporary()).collect();
        self.line(format!(
            "let {} = match {place}.kind() {{",
            tuple(names.clone())
        ));
        for (reads, kinds) in layouts {
            self.line(format!("{} => {reads},", alternatives(&kinds)));
        }
        self.line(format!("_ => {fail},"));
        self.line("};");
        for (name, (_, _, pattern)) in names.iter().zip(fields) {
            let value = self.bind_some(name, fail);
            self.pattern(pattern, &value, fail);
        }
    }

    /// Writes a loop that matches the patterns against the variables of `item`.
    fn repeat(&mut self, item: &str, iterator: &str, patterns: &[(&Pattern, String)], then: Then) {
        let label = self.label();
        let next = format!("continue {label}");
        self.line(format!("{label}: for {item} in {iterator} {{"));
        self.line(format!("cx.state.guard.step({});", self.site));
        for (pattern, value) in patterns {
            self.pattern(pattern, value, &next);
        }
        then(self, &next);
        self.line("}");
    }

    fn walk(&mut self, walks: &[(Pattern, Sequence)], fail: &str, then: Then) {
        let (mut patterns, mut zipped) = (Vec::new(), None);
        for (pattern, sequence) in walks {
            let (name, iterator) = (self.temporary(), self.sequence(sequence, fail));
            patterns.push((pattern, name.clone()));
            zipped = Some(match zipped {
                None => (name, iterator),
                Some((names, iterators)) => (
                    format!("({names}, {name})"),
                    format!("{iterators}.zip({iterator})"),
                ),
            });
        }
        if let Some((item, iterator)) = zipped {
            self.repeat(&item, &iterator, &patterns, then);
        }
    }

    fn sequence(&mut self, sequence: &Sequence, fail: &str) -> String {
        let mut number = |value| {
            let value = self.expression(value, fail);
            self.bind_some(format!("{value}.as_int()"), fail)
        };
        match sequence {
            Sequence::Numbers(from, to) => {
                format!(
                    "({}..{}).map(Value::int)",
                    number(from),
                    to.as_ref().map_or("i64::MAX >> 3".to_owned(), number)
                )
            }
            Sequence::Items(list) => format!("{}.items()", self.expression(list, fail)),
        }
    }

    fn scan(&mut self, module: &Expr, kinds: &[String], node: Slot, fail: &str, then: Then) {
        let module = self.expression(module, fail);
        let scan = format!(
            "cx.scan({module}, &const {{ KindSet::new(&{:?}) }})",
            self.kinds(kinds)
        );
        self.repeat(&variable(node), &scan, &[], then);
    }

    fn lookup(
        &mut self,
        relation: RelationId,
        module: Option<&Expr>,
        columns: &[Column],
        fail: &str,
        then: Then,
    ) {
        let module = module.map_or("Value::EMPTY".to_owned(), |module| {
            self.expression(module, fail)
        });
        let (mut mask, mut keys, mut patterns) = (0u64, Vec::new(), Vec::new());
        let row = self.temporary();
        for (index, column) in columns.iter().enumerate() {
            match column {
                Column::Key(key) => {
                    mask |= 1 << index;
                    keys.push(self.expression(key, fail));
                }
                Column::Match(pattern) => patterns.push((pattern, format!("{row}[{index}]"))),
            }
        }
        let read = if self.in_whole_program {
            "present_rows"
        } else {
            "rows"
        };
        let table = self.bind(format!("cx.{read}({relation:?}, {module})"));
        let values = match mask {
            0 => format!("{table}.values()"),
            0b1 | 0b11 => format!("{table}.starting_with([{}])", keys.join(", ")),
            _ => format!("{table}.matching({mask:#b}, &[{}])", keys.join(", ")),
        };
        self.repeat(
            &row,
            &format!("{values}.as_chunks::<{}>().0", columns.len().max(1)),
            &patterns,
            then,
        );
    }
}
