//! Writes a function for each clause, and for each judgment one that tables and dispatches.

use std::collections::{BTreeMap, BTreeSet};

use super::writer::{Writer, alternatives};
use super::{Generator, Source, call, code};
use crate::datalog::backend::dispatch::{self, Requirement, Switch};
use crate::datalog::backend::fingerprint;
use crate::datalog::backend::walk::{self, Part};
use crate::datalog::plan::{Clause, Expr, Judgment, JudgmentId, Mode, Program, Signature, Tabling};

/// A statement that tries a clause, and what the clause requires.
type Attempt = (String, Vec<Requirement>);

fn judgments(program: &Program) -> impl Iterator<Item = (JudgmentId, &str, &Signature, &Judgment)> {
    let named = program
        .catalog
        .numbering
        .judgments
        .iter()
        .zip(&program.catalog.judgments);
    let all = (0..).map(JudgmentId).zip(named).zip(&program.judgments);
    all.map(|((id, (name, signature)), judgment)| (id, name.as_str(), signature, judgment))
}

impl Generator<'_> {
    pub(super) fn name_judgments(&mut self, program: &Program) {
        for (id, name, signature, _) in judgments(program) {
            let entry = self.name(&format!("ask_{name}"));
            self.entries.insert((id, signature.arity), entry);
        }
    }

    pub(super) fn add_clauses(&mut self, source: &Source) {
        for (id, name, signature, judgment) in judgments(source.program) {
            for (number, clause) in (1..).zip(&judgment.clauses) {
                let hash = fingerprint::of_clause(signature.arity, judgment.mode, clause);
                if !self.clauses.contains_key(&hash) {
                    let function = self.name(&format!("{name}_clause_{number}"));
                    let code = self.clause(&function, id, signature.arity, judgment.mode, clause);
                    self.add(source, clause.span.file, &code);
                    self.clauses.insert(hash, (function, signature.arity));
                }
            }
        }
    }

    fn clause(
        &mut self,
        function: &str,
        id: JudgmentId,
        arity: usize,
        mode: Mode,
        clause: &Clause,
    ) -> String {
        let mut writer = Writer::new(self, format!("Site::Judgment({id:?})"));
        writer.open_function(function, arity);
        writer.premises(&clause.body, "return None", &|writer, next| {
            let result = writer.expression(&clause.result, next);
            writer.line(match mode {
                Mode::First => format!("return Some({result});"),
                Mode::All => format!("cx.state.push({result});"),
            });
        });
        writer.line("None");
        writer.line("}");
        writer.text
    }

    /// Gives the rows of `JUDGMENTS`.
    pub(super) fn add_judgments(&mut self, source: &Source) -> Vec<String> {
        let asked = untabled_questions(source.program);
        let mut rows = Vec::new();
        for (id, name, signature, judgment) in judgments(source.program) {
            let entry = self.entries[&(id, signature.arity)].clone();
            let mut writer = Writer::new(self, format!("Site::Judgment({id:?})"));
            let inputs = writer.open_function(&entry, signature.arity);
            let listed = inputs.join(", ");
            writer.line(format!(
                "if cx.replaced[{}] {{ return cx.ask_replaced({id:?}, &[{listed}]) }}",
                id.0
            ));
            if signature.tabling != Tabling::None {
                let clauses = writer.generator.name(&format!("{name}_clauses"));
                let ask = match signature.tabling {
                    Tabling::Shared if signature.arity <= 2 => "tabled_lasting",
                    _ => "tabled",
                };
                writer.line(format!("{ask}(cx, {id:?}, &[{listed}], {clauses})"));
                writer.line("}");
                writer.line(format!("\nfn {clauses}(cx: &mut Worker, _: JudgmentId, inputs: &[Value]) -> Option<Value> {{"));
                writer.unpack(&inputs);
            } else if reaches_itself(id, &asked) {
                writer.line(format!("cx.state.guard.descend({});", writer.site));
            }
            writer.try_clauses(judgment, &inputs);
            writer.line("}");
            let text = writer.text;
            self.add(source, judgment.span.file, &text);
            rows.push(format!(
                "({:#x}, {})",
                fingerprint::of_judgment(signature, judgment),
                code(&entry, signature.arity)
            ));
        }
        rows
    }
}

impl Writer<'_, '_> {
    fn try_clauses(&mut self, judgment: &Judgment, inputs: &[String]) {
        let attempt = |clause| {
            let (function, _) = &self.generator.clauses
                [&fingerprint::of_clause(inputs.len(), judgment.mode, clause)];
            let statement = match judgment.mode {
                Mode::First => format!(
                    "if let answer @ Some(_) = {} {{ return answer }}",
                    call(function, inputs)
                ),
                Mode::All => format!("{};", call(function, inputs)),
            };
            (
                statement,
                dispatch::requirements(clause, inputs.len(), &|name| {
                    self.generator.syntax.kind(name)
                }),
            )
        };
        let attempts: Vec<Attempt> = judgment.clauses.iter().map(attempt).collect();
        if judgment.mode == Mode::All {
            self.line("let mark = cx.state.mark();");
        }
        let (mut rest, mut loaded) = (&attempts[..], BTreeSet::new());
        while let Some((statement, requirements)) = rest.first() {
            // The clauses that follow one another with a requirement on one switch share a `match`.
            let run = |switch| {
                rest.iter()
                    .take_while(|(_, needs)| dispatch::keys(needs, switch).is_some())
                    .count()
            };
            let longest = requirements
                .iter()
                .rev()
                .map(|needed| (run(needed.switch), needed.switch))
                .max_by_key(|run| run.0);
            let length = match longest.filter(|_| attempts.len() > 1) {
                Some((length, switch)) => {
                    self.switch(switch, loaded.insert(switch), &rest[..length]);
                    length
                }
                None => {
                    self.line(statement);
                    1
                }
            };
            rest = &rest[length..];
        }
        self.line(if judgment.mode == Mode::All {
            "Some(cx.state.finish_distinct(mark))"
        } else {
            "None"
        });
    }

    fn switch(&mut self, switch: Switch, load: bool, attempts: &[Attempt]) {
        let (name, code) = match switch {
            Switch::Kind { input } => {
                (format!("kind{input}"), format!("cx.place(v{input}).kind()"))
            }
            Switch::Constructor { input } => (format!("tag{input}"), format!("v{input}.tag().0")),
        };
        if load {
            self.line(format!("let {name} = {code};"));
        }
        let mut by_key = BTreeMap::<u32, BTreeSet<usize>>::new();
        for (index, (_, requirements)) in attempts.iter().enumerate() {
            for key in dispatch::keys(requirements, switch).unwrap_or_default() {
                by_key.entry(*key).or_default().insert(index);
            }
        }
        let mut arms = BTreeMap::<BTreeSet<usize>, Vec<u32>>::new();
        for (key, indexes) in by_key {
            arms.entry(indexes).or_default().push(key);
        }
        self.line(format!("match {name} {{"));
        for (indexes, keys) in arms {
            self.line(format!("{} => {{", alternatives(&keys)));
            indexes
                .into_iter()
                .for_each(|index| self.line(&attempts[index].0));
            self.line("}");
        }
        self.line("_ => {}");
        self.line("}");
    }
}

/// For each judgment, the untabled ones that it asks. Tabled ones guard the stack themselves.
fn untabled_questions(program: &Program) -> Vec<BTreeSet<JudgmentId>> {
    let asked_by = |judgment: &Judgment| {
        let mut asked = BTreeSet::new();
        let mut note = |part: Part| match part {
            Part::Expr(Expr::Ask(id, _))
                if program.catalog.judgments[id.index()].tabling == Tabling::None =>
            {
                asked.insert(*id);
            }
            _ => {}
        };
        for clause in &judgment.clauses {
            walk::premises(&clause.body, &mut note);
            walk::expr(&clause.result, &mut note);
        }
        asked
    };
    program.judgments.iter().map(asked_by).collect()
}

fn reaches_itself(judgment: JudgmentId, asked: &[BTreeSet<JudgmentId>]) -> bool {
    let (mut pending, mut seen) = (vec![judgment], BTreeSet::new());
    while let Some(asker) = pending.pop() {
        pending.extend(
            asked[asker.index()]
                .iter()
                .filter(|next| seen.insert(**next)),
        );
    }
    seen.contains(&judgment)
}
