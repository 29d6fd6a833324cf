//! Checks the rules of relations, whose premises may be written in any order.

use super::Checker;
use super::ast::{Clause, Form, Term};
use super::declare::{Definition, Relation};
use super::draft::Rule;
use super::error::RuleError;
use super::plan::Premise;
use super::scope::{MAX_SLOTS, Variable};
use super::types::{Structure, Type};

/// How many premises a rule may have. The search for their order takes more than linear time.
const MAX_PREMISES: usize = 64;

/// A premise, or the pattern for one of a view's inputs.
struct Part<'a, 't> {
    term: &'t Term<'a>,
    input: Option<usize>,
    binds: Vec<&'a str>,
    was_put_off: bool,
}

/// How far a part may be from having all that it wants, and still be taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Readiness {
    Ready,
    /// It would bind, inside `!` or the like, a name that another premise binds.
    Early,
    Blocked,
}

impl<'a> Checker<'a, '_> {
    pub fn rule(
        &mut self,
        relation: &Relation<'a>,
        rule: &Clause<'a>,
        overridden: Option<Definition>,
    ) -> Option<Rule> {
        if self.has_given_up()
            || !self.arity_agrees(rule.name, relation.declaration, rule.head.len())
        {
            return None;
        }
        if let Some(result) = &rule.result {
            let error = RuleError::new(
                result.span,
                format!("`{}` is a relation, so it has no result", rule.name.text),
            );
            self.errors
                .push(error.help("make the value a column, or declare a `judgment`"));
        }
        self.begin_clause(overridden);
        if relation.given == 0 {
            self.scope.new_slot(Type::NODE);
        }
        let (given, computed) = rule.head.split_at(relation.given);
        let mut parts = Vec::new();
        for (index, term) in self.name_inputs(given, &relation.columns) {
            let mut binds = Vec::new();
            pattern_names(term, &mut binds);
            parts.push(Part {
                term,
                input: Some(index),
                binds,
                was_put_off: false,
            });
        }
        rule.premises
            .iter()
            .for_each(|premise| self.flatten(premise, &mut parts));
        if let Some(extra) = parts.get(MAX_PREMISES) {
            let error = RuleError::new(
                extra.term.span,
                format!("a rule may have at most {MAX_PREMISES} premises"),
            );
            self.errors
                .push(error.help("name some of them with a relation of their own"));
            return None;
        }
        let body = self.in_working_order(parts);
        let columns = computed.iter().zip(&relation.columns[relation.given..]);
        let head = columns
            .map(|(term, column)| self.expression(term, *column))
            .collect();
        self.limit_size(rule.span);
        let slots = self
            .scope
            .slots
            .iter()
            .map(|of| self.symbols.holds(self.types, *of))
            .collect();
        Some(Rule {
            slots,
            body,
            head,
            span: rule.span,
        })
    }

    /// The name and the written type of each variable that the premises of a query bind, in the order of the text.
    pub fn variables_of(&mut self, premises: &[Term<'a>]) -> Vec<(String, String)> {
        self.begin_clause(None);
        let mut parts = Vec::new();
        premises
            .iter()
            .for_each(|premise| self.flatten(premise, &mut parts));
        // The excess is reported once the query is a rule.
        parts.truncate(MAX_PREMISES);
        self.in_working_order(parts);
        let mut variables = self.scope.variables.clone();
        variables.sort_by_key(|variable| variable.span.start);
        // A type that is still open is that of the items of an empty list, so any will do.
        let mut open = Vec::new();
        for variable in &variables {
            self.types
                .any_part(self.scope.type_of(*variable), &mut |part| {
                    open.extend(
                        matches!(self.types.structure(part), Structure::Unknown).then_some(part),
                    );
                    false
                });
        }
        for part in open {
            self.types.unify(part, Type::INT);
        }
        let column = |variable: Variable| {
            (
                variable.name.to_owned(),
                self.types.show(self.scope.type_of(variable)),
            )
        };
        variables.into_iter().map(column).collect()
    }

    fn flatten<'t>(&self, term: &'t Term<'a>, parts: &mut Vec<Part<'a, 't>>) {
        match &term.form {
            Form::Tuple(premises) | Form::And(premises) => premises
                .iter()
                .for_each(|premise| self.flatten(premise, parts)),
            _ => {
                let mut binds = Vec::new();
                self.premise_names(term, &mut binds);
                parts.push(Part {
                    term,
                    input: None,
                    binds,
                    was_put_off: false,
                });
            }
        }
    }

    /// Checks the parts in their written order, except that each waits for the variables that it needs.
    fn in_working_order(&mut self, mut parts: Vec<Part<'a, '_>>) -> Vec<Premise> {
        let mut body = Vec::with_capacity(parts.len());
        'parts: while !parts.is_empty() {
            for tolerated in [Readiness::Ready, Readiness::Early] {
                for index in 0..parts.len() {
                    if self.attempt(&parts, index, tolerated, &mut body) {
                        parts.remove(index);
                        continue 'parts;
                    }
                    parts[index].was_put_off = true;
                }
            }
            // Blame a part that lacks what nothing binds, rather than one that only waits for it.
            let hopeless =
                (0..parts.len()).find(|&index| self.lacks_what_nothing_binds(&parts, index));
            let index = hopeless.unwrap_or(0);
            self.attempt(&parts, index, Readiness::Blocked, &mut body);
            parts.remove(index);
        }
        self.scope.awaited.clear();
        body
    }

    fn lacks_what_nothing_binds(&mut self, parts: &[Part<'a, '_>], index: usize) -> bool {
        self.tentatively(parts, index, &mut Vec::new(), |_| false);
        self.scope
            .lacked
            .iter()
            .any(|name| !self.scope.awaited.contains(name))
    }

    fn attempt(
        &mut self,
        parts: &[Part<'a, '_>],
        index: usize,
        tolerated: Readiness,
        body: &mut Vec<Premise>,
    ) -> bool {
        self.tentatively(parts, index, body, |readiness| readiness <= tolerated)
    }

    /// Checks one part, and undoes that unless `keep` agrees.
    fn tentatively(
        &mut self,
        parts: &[Part<'a, '_>],
        index: usize,
        body: &mut Vec<Premise>,
        keep: impl Fn(Readiness) -> bool,
    ) -> bool {
        let scope = &mut self.scope;
        scope.awaited.clear();
        scope.lacked.clear();
        scope.came_early = false;
        let others = parts
            .iter()
            .enumerate()
            .filter(|(other, _)| *other != index);
        scope
            .awaited
            .extend(others.flat_map(|(_, part)| &part.binds));
        let (variables, slots, expired, goals) = (
            scope.variables.len(),
            scope.slots.len(),
            scope.expired.len(),
            scope.goals,
        );
        let (errors, reads, premises) = (self.errors.len(), self.reads.len(), body.len());

        let Part {
            term,
            input,
            was_put_off,
            ..
        } = parts[index];
        match (input, &term.form) {
            (Some(input), _) => self.match_input(input, term, body),
            // Its variable may have been bound since, by a premise that is written later.
            (None, Form::Let { pattern, value }) if was_put_off => {
                self.matching(pattern, value, term.span, body)
            }
            (None, _) => self.premise(term, body),
        }
        let kept = keep(
            match (self.scope.lacked.is_empty(), self.scope.came_early) {
                (false, _) => Readiness::Blocked,
                (true, true) => Readiness::Early,
                (true, false) => Readiness::Ready,
            },
        );
        if !kept {
            self.scope.variables.truncate(variables);
            self.scope.slots.truncate(slots);
            self.scope.expired.truncate(expired);
            self.scope.goals = goals;
            self.errors.truncate(errors);
            self.reads.truncate(reads);
            body.truncate(premises);
        }
        kept
    }

    /// Adds the names that the premise can bind for the rest of the rule.
    fn premise_names(&self, term: &Term<'a>, names: &mut Vec<&'a str>) {
        match &term.form {
            Form::Call(name, arguments) => {
                if let Some(Definition::Relation { symbol, .. }) = self.lookup(*name) {
                    let inputs = self.symbols.relations[symbol].required_inputs;
                    arguments
                        .iter()
                        .skip(inputs)
                        .for_each(|argument| pattern_names(argument, names));
                }
            }
            Form::Let { pattern, .. } | Form::Is { pattern, .. } | Form::For { pattern, .. } => {
                pattern_names(pattern, names)
            }
            Form::Aggregate(aggregate) => pattern_names(&aggregate.pattern, names),
            Form::Tuple(premises) | Form::And(premises) => premises
                .iter()
                .for_each(|premise| self.premise_names(premise, names)),
            Form::Or(branches) | Form::Either(branches) => {
                let mut each = branches.iter().map(|branch| {
                    let mut names = Vec::new();
                    self.premise_names(branch, &mut names);
                    names
                });
                let mut shared = each.next().unwrap_or_default();
                each.for_each(|others| shared.retain(|name| others.contains(name)));
                names.append(&mut shared);
            }
            _ => {}
        }
    }
}

fn pattern_names<'a>(term: &Term<'a>, names: &mut Vec<&'a str>) {
    match &term.form {
        Form::Variable(name) if names.len() < MAX_SLOTS => names.push(name),
        Form::Construct(_, arguments) => arguments
            .iter()
            .for_each(|argument| pattern_names(&argument.value, names)),
        Form::Tuple(parts) | Form::List(parts) | Form::Either(parts) => {
            parts.iter().for_each(|part| pattern_names(part, names))
        }
        Form::Rest(Some(rest)) => pattern_names(rest, names),
        Form::Both(first, second) => [first, second]
            .into_iter()
            .for_each(|part| pattern_names(part, names)),
        _ => {}
    }
}
