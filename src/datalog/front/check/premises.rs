//! Reads a term as a premise.

use super::Checker;
use super::ast::{Aggregate, Form, Name, Term};
use super::declare::Definition;
use super::draft::truth;
use super::error::RuleError;
use super::plan::{Constant, Expr, Goal, Item, Pattern, Premise, Sequence, Span};
use super::types::{Structure, Type};
use super::visit::{Rename, Visitor};

impl<'a> Checker<'a, '_> {
    pub(super) fn premises(&mut self, terms: &[Term<'a>], body: &mut Vec<Premise>) {
        terms.iter().for_each(|term| self.premise(term, body));
    }

    pub(super) fn lower_premises(&mut self, terms: &[Term<'a>]) -> Vec<Premise> {
        let mut body = Vec::with_capacity(terms.len());
        self.premises(terms, &mut body);
        body
    }

    /// The premises of a comprehension, a `forall` or a `fold`. If the first walks a list that may have
    /// no answer, a premise in `before` evaluates it, so that no answer is not taken for no items.
    pub(super) fn lower_generators(
        &mut self,
        terms: &[Term<'a>],
        before: &mut Vec<Premise>,
    ) -> Vec<Premise> {
        let [
            Term {
                form: Form::For { pattern, items },
                span,
            },
            rest @ ..,
        ] = terms
        else {
            return self.lower_premises(terms);
        };
        let mut sequences = Vec::new();
        self.sequences(pattern, items, &mut sequences);
        for (_, sequence, item) in &mut sequences {
            match sequence {
                Sequence::Items(list) => {
                    let of = self.types.list(*item);
                    self.evaluate_before(list, of, items.span, before);
                }
                Sequence::Numbers(from, to) => {
                    for bound in [from].into_iter().chain(to) {
                        self.evaluate_before(bound, Type::INT, items.span, before);
                    }
                }
            }
        }
        let (mut body, first) = (Vec::with_capacity(terms.len()), self.walk(sequences));
        self.emit(first, *span, &mut body);
        self.premises(rest, &mut body);
        body
    }

    fn evaluate_before(
        &mut self,
        value: &mut Expr,
        of: Type,
        span: Span,
        before: &mut Vec<Premise>,
    ) {
        if !matches!(value, Expr::Slot(_) | Expr::Constant(_)) {
            let slot = self.scope.new_slot(of);
            let value = std::mem::replace(value, Expr::Slot(slot));
            self.emit(Goal::Match(Pattern::Bind(slot), value), span, before);
        }
    }

    pub(super) fn lower_premise(&mut self, term: &Term<'a>) -> Vec<Premise> {
        self.lower_premises(std::slice::from_ref(term))
    }

    pub(super) fn emit(&mut self, goal: Goal, span: Span, body: &mut Vec<Premise>) {
        self.scope.goals += 1;
        body.push(Premise { goal, span });
    }

    pub(super) fn premise(&mut self, term: &Term<'a>, body: &mut Vec<Premise>) {
        let goal = match &term.form {
            Form::Tuple(premises) | Form::And(premises) => return self.premises(premises, body),
            Form::Let { pattern, value } => {
                self.refuse_rebinding(pattern);
                return self.matching(pattern, value, term.span, body);
            }
            Form::Is { pattern, value } => return self.matching(pattern, value, term.span, body),
            Form::Call(name, arguments) if name.text != "occurrences" => {
                self.call_premise(*name, arguments)
            }
            Form::For { pattern, items } => self.iteration(pattern, items),
            Form::Not(inner) => {
                Goal::Not(self.locally("inside `!`", |checker| checker.lower_premise(inner)))
            }
            Form::Or(branches) | Form::Either(branches) => self.disjunction(branches),
            Form::Forall(generators, conclusion) => self.forall(generators, conclusion, body),
            Form::Aggregate(aggregate) => self.aggregate(aggregate),
            _ => self.test(term),
        };
        self.emit(goal, term.span, body);
    }

    fn test(&mut self, term: &Term<'a>) -> Goal {
        let (value, found) = match term.form {
            // The type tells the branches that they are premises.
            Form::If(..) | Form::Match(..) => (self.expression(term, Type::BOOL), Type::BOOL),
            _ => self.infer(term),
        };
        if !self.types.unify(found, Type::BOOL) {
            let message = format!(
                "expected a premise, found a value of type `{}`",
                self.types.show(found)
            );
            self.errors.push(
                RuleError::new(term.span, message)
                    .help("compare it, or match it with `is` or `let`"),
            );
        }
        Goal::Match(Pattern::Equal(truth(true)), value)
    }

    fn refuse_rebinding(&mut self, pattern: &Term<'a>) {
        if let Form::Variable(name) = pattern.form
            && let Some(first) = self
                .scope
                .find(name)
                .filter(|first| self.scope.type_of(*first) != Type::ERROR)
        {
            let error = RuleError::new(pattern.span, format!("`{name}` is already bound"))
                .label(first.span, "bound here");
            self.errors.push(error.help(format!(
                "choose another name, or compare with `{name} == ...`"
            )));
        }
    }

    pub(super) fn matching(
        &mut self,
        pattern: &Term<'a>,
        value: &Term<'a>,
        span: Span,
        body: &mut Vec<Premise>,
    ) {
        let (value, found) = self.infer(value);
        let pattern = self.pattern(pattern, found);
        self.emit(Goal::Match(pattern, value), span, body);
    }

    fn disjunction(&mut self, branches: &[Term<'a>]) -> Goal {
        let branches = self.alternatives(branches, Self::lower_premise, |branch, slots| {
            Rename(slots).premises(branch)
        });
        self.scope.came_early |= branches
            .partial
            .iter()
            .any(|variable| self.scope.awaited.contains(&variable.name));
        self.scope.expired.extend(
            branches
                .partial
                .iter()
                .map(|variable| (*variable, "not in every alternative")),
        );
        Goal::Or {
            branches: branches.lowered,
            binds: branches.binds,
        }
    }

    fn forall(
        &mut self,
        generators: &[Term<'a>],
        conclusion: &Term<'a>,
        body: &mut Vec<Premise>,
    ) -> Goal {
        Goal::Not(self.locally("inside `forall`", |checker| {
            let mut counterexample = checker.lower_generators(generators, body);
            let fails = Goal::Not(checker.lower_premise(conclusion));
            checker.emit(fails, conclusion.span, &mut counterexample);
            counterexample
        }))
    }

    fn iteration(&mut self, pattern: &Term<'a>, items: &Term<'a>) -> Goal {
        let mut sequences = Vec::new();
        self.sequences(pattern, items, &mut sequences);
        self.walk(sequences)
    }

    fn walk(&mut self, sequences: Vec<(&Term<'a>, Sequence, Type)>) -> Goal {
        let patterns = sequences
            .into_iter()
            .map(|(pattern, sequence, item)| (self.pattern(pattern, item), sequence));
        Goal::For(patterns.collect())
    }

    /// Pairs the parts of `pattern` with the sequences that `zip`, `enumerate` and `range` would be built from.
    fn sequences<'t>(
        &mut self,
        pattern: &'t Term<'a>,
        items: &Term<'a>,
        out: &mut Vec<(&'t Term<'a>, Sequence, Type)>,
    ) {
        let pair = if let Form::Tuple(parts) = &pattern.form {
            parts.as_slice()
        } else {
            &[]
        };
        let (primitive, arguments) = match &items.form {
            Form::Call(name, arguments) if self.is_primitive(*name) => {
                (name.text, arguments.as_slice())
            }
            _ => ("", &[][..]),
        };
        match (primitive, arguments, pair) {
            ("zip", [first_items, second_items], [first, second]) => {
                self.sequences(first, first_items, out);
                self.sequences(second, second_items, out);
            }
            ("enumerate", [items], [index, item]) => {
                out.push((
                    index,
                    Sequence::Numbers(Expr::Constant(Constant::Int(0)), None),
                    Type::INT,
                ));
                self.sequences(item, items, out);
            }
            ("range", [from, to], _) => {
                let numbers = Sequence::Numbers(
                    self.expression(from, Type::INT),
                    Some(self.expression(to, Type::INT)),
                );
                out.push((pattern, numbers, Type::INT));
            }
            _ => {
                let (value, item) = self.infer_list(items);
                out.push((pattern, Sequence::Items(value), item));
            }
        }
    }

    fn is_primitive(&self, name: Name) -> bool {
        matches!(name.text, "zip" | "enumerate" | "range")
            && matches!(
                self.lookup(name),
                Some(Definition::Function { id: None, .. })
            )
    }

    /// A list, and the type of its items.
    pub(super) fn infer_list(&mut self, term: &Term<'a>) -> (Expr, Type) {
        let (value, found) = self.infer(term);
        (value, self.item_type(term.span, found, false))
    }

    /// The type of the items of `list`, which is either what is expected at `span` or what is found there.
    pub(super) fn item_type(&mut self, span: Span, list: Type, is_expected: bool) -> Type {
        match *self.types.structure(list) {
            Structure::List(item) => item,
            Structure::Error => Type::ERROR,
            _ => {
                let item = self.types.unknown();
                let any_list = self.types.list(item);
                if self.types.unify(list, any_list) {
                    return item;
                }
                let shown = self.types.show(list);
                let message = match is_expected {
                    true => format!("expected `{shown}`, found a list"),
                    false => format!("expected a list, found `{shown}`"),
                };
                self.errors.push(RuleError::new(span, message));
                Type::ERROR
            }
        }
    }

    fn aggregate(&mut self, aggregate: &Aggregate<'a>) -> Goal {
        let Aggregate {
            pattern,
            function,
            arguments,
            source,
        } = aggregate;
        let item = if function.text == "sum" {
            Type::INT
        } else {
            self.types.unknown()
        };
        let rows = self.locally("inside `agg`", |checker| {
            let premises = checker.lower_premise(source);
            let value = arguments
                .first()
                .map_or(truth(true), |value| checker.expression(value, item));
            Expr::List(vec![Item::Each(premises, Box::new(Item::One(value)))])
        });
        let apply = |primitive: &str, rows| Expr::Primitive(primitive.to_owned(), vec![rows]);
        let (value, found) = match (function.text, arguments.len()) {
            ("count", 0) => (apply("length", rows), Type::INT),
            ("sum", 1) => (apply("sum", rows), item),
            ("min", 1) => (apply("minimum", rows), item),
            ("max", 1) => (apply("maximum", rows), item),
            ("list", 1) => (rows, self.types.list(item)),
            _ => {
                let message =
                    "the aggregates are `count()`, `sum(v)`, `min(v)`, `max(v)` and `list(v)`";
                (
                    self.refuse(RuleError::new(function.span, message)),
                    Type::ERROR,
                )
            }
        };
        Goal::Match(self.pattern(pattern, found), value)
    }
}
