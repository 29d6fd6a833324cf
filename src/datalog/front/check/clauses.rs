//! Checks the clauses of judgments, and the expressions in attributes that become clauses.

use super::Checker;
use super::ast::{self, Form, Name, Term};
use super::declare::{Definition, Function};
use super::draft::{self, truth};
use super::error::RuleError;
use super::plan::{Clause, Expr, Goal, Pattern, Premise, Span};
use super::scope::Variable;
use super::types::Type;

impl<'a> Checker<'a, '_> {
    pub fn clause(
        &mut self,
        function: &Function<'a>,
        clause: &ast::Clause<'a>,
        overridden: Option<Definition>,
    ) -> Option<Clause> {
        if self.has_given_up()
            || !self.arity_agrees(clause.name, function.declaration, clause.head.len())
        {
            return None;
        }
        self.begin_clause(overridden);
        let mut body = Vec::with_capacity(clause.premises.len() + 1);
        for (index, pattern) in self.name_inputs(&clause.head, &function.inputs) {
            self.match_input(index, pattern, &mut body);
        }
        self.premises(&clause.premises, &mut body);
        let Name { text: name, span } = clause.name;
        let result = match (&clause.result, function.result) {
            (Some(result), Some(expected)) => self.expression(result, expected),
            (None, None | Some(Type::BOOL | Type::ERROR)) => truth(true),
            (Some(_), None) if clause.refuses() => truth(true),
            (None, Some(expected)) => {
                let message = format!(
                    "this clause gives no result, but `{name}` is declared with `-> {}`",
                    self.types.show(expected)
                );
                self.refuse(
                    RuleError::new(span, message)
                        .help(format!("write `{name}(...) = result <-- premises;`")),
                )
            }
            (Some(result), None) => self.refuse(
                RuleError::new(
                    result.span,
                    format!("`{name}` is a predicate, so it has no result"),
                )
                .label(function.declaration.name.span, "declared with no `->`")
                .help("state when it holds after `<--`, or declare the result's type"),
            ),
        };
        Some(self.finish_clause(body, result, clause.span))
    }

    /// Gives the inputs their slots and the names that the head has for them. Returns the patterns that are left to match.
    pub(super) fn name_inputs<'t>(
        &mut self,
        head: &'t [Term<'a>],
        inputs: &[Type],
    ) -> Vec<(usize, &'t Term<'a>)> {
        let mut refutable = Vec::new();
        for (index, (term, input)) in head.iter().zip(inputs).enumerate() {
            let (whole, rest) = match &term.form {
                Form::Both(whole, rest) => (&**whole, Some(&**rest)),
                _ => (term, None),
            };
            let slot = self.scope.new_slot(*input);
            let left = match whole.form {
                Form::Wildcard => rest,
                Form::Variable(name) if self.scope.find(name).is_none() => {
                    self.scope.variables.push(Variable {
                        name,
                        slot,
                        span: whole.span,
                    });
                    rest
                }
                _ => Some(term),
            };
            refutable.extend(left.map(|pattern| (index, pattern)));
        }
        refutable
    }

    pub(super) fn match_input(&mut self, index: usize, term: &Term<'a>, body: &mut Vec<Premise>) {
        let pattern = self.pattern(term, self.scope.slots[index]);
        self.emit(
            Goal::Match(pattern, Expr::Slot(draft::slot(index))),
            term.span,
            body,
        );
    }

    /// A clause that gives the value of `term`, which knows the function's inputs by their declared names.
    pub fn attribute_value(&mut self, function: &Function<'a>, term: &Term<'a>) -> Clause {
        self.begin_clause(None);
        for (column, input) in function.declaration.columns.iter().zip(&function.inputs) {
            self.bind(column.name.text, column.name.span, *input);
        }
        self.result_clause(function, term)
    }

    /// A clause that passes two of the function's answers to the judgment that `term` names.
    pub fn join(&mut self, function: &Function<'a>, term: &Term<'a>) -> Clause {
        self.begin_clause(None);
        let span = term.span;
        let (Form::Variable(text), Some(answer)) = (&term.form, function.result) else {
            let result = self.refuse(RuleError::new(
                span,
                "`join` names a judgment that takes two answers and gives one",
            ));
            return self.finish_clause(Vec::new(), result, span);
        };
        let answers = ["previous", "new"].map(|name| {
            self.bind(name, span, answer);
            Term {
                form: Form::Variable(name),
                span,
            }
        });
        self.result_clause(
            function,
            &Term {
                form: Form::Call(Name { text, span }, answers.into()),
                span,
            },
        )
    }

    fn result_clause(&mut self, function: &Function<'a>, term: &Term<'a>) -> Clause {
        let mut body = Vec::new();
        let result = match function.result {
            Some(expected) => self.expression(term, expected),
            None => {
                self.premise(term, &mut body);
                truth(true)
            }
        };
        self.finish_clause(body, result, term.span)
    }

    fn finish_clause(&mut self, body: Vec<Premise>, result: Expr, span: Span) -> Clause {
        self.limit_size(span);
        Clause {
            slots: self.scope.slots.len() as u32,
            body,
            result,
            span,
        }
    }

    /// Reports a mistake, and gives an expression to stand in its place.
    pub(super) fn refuse(&mut self, error: RuleError) -> Expr {
        self.errors.push(error);
        Expr::Fail
    }

    /// Checks terms whose place is a mistake, so that the variables which they bind cause no further errors.
    pub(super) fn excuse<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term<'a>>) -> Pattern
    where
        'a: 't,
    {
        for term in terms
            .into_iter()
            .filter(|term| !matches!(term.form, Form::Rest(_)))
        {
            self.pattern(term, Type::ERROR);
        }
        Pattern::Any
    }
}
