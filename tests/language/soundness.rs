//! Verifies what the back ends take for granted about a plan.

use analyze::datalog::plan::{
    Column, Expr, Goal, Item, Pattern, Premise, Program, RelationId, Sequence, Slot, Source, Stage,
};

/// Panics unless each slot is bound once and before it is read, and each table is read as its stage allows.
pub fn verify(program: &Program) {
    for (judgment, signature) in program.judgments.iter().zip(&program.catalog.judgments) {
        for clause in &judgment.clauses {
            let bound = (0..clause.slots as usize)
                .map(|slot| slot < signature.arity)
                .collect();
            let mut verifier = Verifier {
                program,
                stratum: None,
                bound,
            };
            verifier.premises(&clause.body);
            verifier.expression(&clause.result);
        }
    }
    for (index, stratum) in program.strata.iter().enumerate() {
        for rule in &stratum.rules {
            let bound = (0..rule.slots)
                .map(|slot| slot == 0 && is_per_module(stratum.stage))
                .collect();
            let mut verifier = Verifier {
                program,
                stratum: Some(index),
                bound,
            };
            for premise in &rule.body {
                match &premise.goal {
                    Goal::Recur { relation, columns } => {
                        assert!(stratum.relations.iter().any(|(own, ..)| own == relation));
                        verifier.columns(*relation, columns);
                    }
                    goal => verifier.goal(goal),
                }
            }
            assert_eq!(
                rule.head.len(),
                program.catalog.relations[rule.relation.index()]
                    .columns
                    .len()
            );
            verifier.expressions(&rule.head);
        }
    }
}

fn is_per_module(stage: Stage) -> bool {
    matches!(stage, Stage::Module | Stage::Extraction)
}

#[derive(Clone)]
struct Verifier<'p> {
    program: &'p Program,
    stratum: Option<usize>,
    bound: Vec<bool>,
}

impl Verifier<'_> {
    fn bind(&mut self, slot: Slot) {
        assert!(
            !std::mem::replace(&mut self.bound[slot.index()], true),
            "{slot:?} is bound twice"
        );
    }

    /// A verifier whose bindings do not last, after the premises.
    fn under(&self, premises: &[Premise]) -> Self {
        let mut inner = self.clone();
        inner.premises(premises);
        inner
    }

    fn premises(&mut self, premises: &[Premise]) {
        premises.iter().for_each(|premise| self.goal(&premise.goal));
    }

    fn alternatives(&mut self, outcomes: Vec<Self>, binds: &[Slot]) {
        for slot in binds {
            assert!(outcomes.iter().all(|outcome| outcome.bound[slot.index()]));
            self.bind(*slot);
        }
    }

    fn goal(&mut self, goal: &Goal) {
        match goal {
            Goal::Match(pattern, value) => {
                self.expression(value);
                self.pattern(pattern);
            }
            Goal::For(sequences) => {
                for (_, sequence) in sequences {
                    match sequence {
                        Sequence::Items(items) => self.expression(items),
                        Sequence::Numbers(from, to) => {
                            self.expressions([from].into_iter().chain(to))
                        }
                    }
                }
                sequences
                    .iter()
                    .for_each(|(pattern, _)| self.pattern(pattern));
            }
            Goal::Not(premises) => drop(self.under(premises)),
            Goal::Or { branches, binds } => self.alternatives(
                branches.iter().map(|branch| self.under(branch)).collect(),
                binds,
            ),
            Goal::Fact { node, fields, .. } => {
                self.expression(node);
                fields
                    .iter()
                    .for_each(|(_, _, pattern)| self.pattern(pattern));
            }
            Goal::Scan { module, node, .. } => {
                self.expression(module);
                self.bind(*node);
            }
            Goal::Lookup {
                relation,
                module,
                columns,
            } => {
                self.lookup(*relation, module.is_some());
                self.expressions(module);
                self.columns(*relation, columns);
            }
            Goal::Recur { .. } => panic!("a recursive atom is not at the top of a rule"),
        }
    }

    fn lookup(&self, relation: RelationId, has_module: bool) {
        let read = &self.program.catalog.relations[relation.index()];
        assert_eq!(has_module, is_per_module(read.stage));
        let Some(reader) = self.stratum else {
            return assert!(read.round || read.stage <= Stage::Module);
        };
        assert!(read.stage <= self.program.strata[reader].stage || read.stage == Stage::Module);
        if let Source::Rules(stratum) = read.source {
            assert!(stratum.index() < reader);
        }
    }

    fn columns(&mut self, relation: RelationId, columns: &[Column]) {
        assert_eq!(
            columns.len(),
            self.program.catalog.relations[relation.index()]
                .columns
                .len()
        );
        let before = self.clone();
        for column in columns {
            match column {
                Column::Key(value) => before.expression(value),
                Column::Match(pattern) => self.pattern(pattern),
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Any => {}
            Pattern::Bind(slot) => self.bind(*slot),
            Pattern::Equal(value) => self.expression(value),
            Pattern::Both(first, second) => [first, second]
                .into_iter()
                .for_each(|part| self.pattern(part)),
            Pattern::Either { options, binds } => {
                let outcome = |option| {
                    let mut inner = self.clone();
                    inner.pattern(option);
                    inner
                };
                self.alternatives(options.iter().map(outcome).collect(), binds);
            }
            Pattern::Variant(_, parts) | Pattern::Tuple(parts) => {
                parts.iter().for_each(|part| self.pattern(part))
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
                    .for_each(|part| self.pattern(part));
            }
        }
    }

    fn expressions<'e>(&self, expressions: impl IntoIterator<Item = &'e Expr>) {
        expressions
            .into_iter()
            .for_each(|part| self.expression(part));
    }

    fn expression(&self, expression: &Expr) {
        match expression {
            Expr::Slot(slot) => assert!(
                self.bound[slot.index()],
                "{slot:?} is read before it is bound"
            ),
            Expr::Constant(_) | Expr::Setting(_) | Expr::Fail => {}
            Expr::Ask(id, inputs) => {
                assert_eq!(
                    inputs.len(),
                    self.program.catalog.judgments[id.index()].arity
                );
                self.expressions(inputs);
            }
            Expr::Variant(_, parts)
            | Expr::Tuple(parts)
            | Expr::Primitive(_, parts)
            | Expr::Format(parts) => self.expressions(parts),
            Expr::List(items) => items.iter().for_each(|item| self.item(item)),
            Expr::Binary(_, left, right) | Expr::Else(left, right) => {
                self.expressions([&**left, right])
            }
            Expr::Field(value, _) | Expr::Has(value, _) | Expr::Occurrences(value, _) => {
                self.expression(value)
            }
            Expr::If(premises, then, otherwise) => {
                self.under(premises).expression(then);
                self.expression(otherwise);
            }
            Expr::Fold {
                state,
                initial,
                premises,
                step,
            } => {
                self.expression(initial);
                let mut inner = self.under(premises);
                inner.bind(*state);
                inner.expression(step);
            }
        }
    }

    fn item(&self, item: &Item) {
        match item {
            Item::One(value) | Item::Splice(value) => self.expression(value),
            Item::Each(premises, item) => self.under(premises).item(item),
        }
    }
}
