//! Checks the expressions that hold premises: `if`, `match` and `fold`.

use super::Checker;
use super::ast::{Arm, Fold, Form, Term};
use super::error::RuleError;
use super::plan::{Expr, Goal, Pattern, Premise, Span};
use super::scope::Variable;
use super::types::Type;

impl<'a> Checker<'a, '_> {
    pub(super) fn conditional(
        &mut self,
        conditions: &[Term<'a>],
        then: &Term<'a>,
        otherwise: Option<&Term<'a>>,
        expected: Type,
    ) -> Expr {
        let (conditions, then) = self.locally("only for the first block of its `if`", |checker| {
            (
                checker.lower_premises(conditions),
                checker.expression(then, expected),
            )
        });
        let otherwise =
            otherwise.map_or(Expr::Fail, |otherwise| self.expression(otherwise, expected));
        Expr::If(conditions, Box::new(then), Box::new(otherwise))
    }

    pub(super) fn match_arms(
        &mut self,
        subject: &Term<'a>,
        arms: &[Arm<'a>],
        expected: Type,
    ) -> Expr {
        let (value, found) = self.infer(subject);
        let slot = if let Expr::Slot(slot) = value {
            slot
        } else {
            self.scope.new_slot(found)
        };
        let mut lowered = Vec::with_capacity(arms.len());
        for Arm {
            pattern,
            guards,
            value,
        } in arms
        {
            lowered.push(self.locally("only for its arm of the `match`", |checker| {
                let mut conditions = Vec::with_capacity(guards.len() + 1);
                match checker.pattern(pattern, found) {
                    Pattern::Any => {}
                    test => checker.emit(
                        Goal::Match(test, Expr::Slot(slot)),
                        pattern.span,
                        &mut conditions,
                    ),
                }
                checker.premises(guards, &mut conditions);
                (conditions, checker.expression(value, expected))
            }));
        }
        let chosen =
            lowered.into_iter().rfold(
                Expr::Fail,
                |otherwise, (conditions, value)| match conditions.is_empty() {
                    true => value,
                    false => Expr::If(conditions, Box::new(value), Box::new(otherwise)),
                },
            );
        match value {
            Expr::Slot(_) => chosen,
            _ => matched(Pattern::Bind(slot), value, subject.span, chosen),
        }
    }

    pub(super) fn fold(&mut self, fold: &Fold<'a>, expected: Type) -> Expr {
        let initial = Box::new(self.expression(&fold.initial, expected));
        self.locally("inside `fold`", |checker| {
            // The state is bound first, so that a premise which reads it is told why it cannot.
            let outer = checker.scope.variables.len();
            let shadowed = std::mem::replace(&mut checker.scope.shadowed, outer);
            let pattern = checker.pattern(&fold.state, expected);
            checker.scope.shadowed = shadowed;
            let state_variables = checker.scope.variables[outer..].to_vec();
            checker
                .scope
                .expire(outer, "only for the braces of its `fold`");

            let mut sources = Vec::new();
            let premises = checker.lower_generators(&fold.premises, &mut sources);
            checker.refuse_clash(outer, &state_variables);
            checker.scope.variables.extend(state_variables);
            let step = checker.expression(&fold.step, expected);
            let (state, step) = match (pattern, &fold.state.form) {
                (Pattern::Bind(state), Form::Variable(_)) => (state, step),
                (pattern, _) => {
                    let state = checker.scope.new_slot(expected);
                    (
                        state,
                        matched(pattern, Expr::Slot(state), fold.state.span, step),
                    )
                }
            };
            let folded = Expr::Fold {
                state,
                initial,
                premises,
                step: Box::new(step),
            };
            given(sources, folded)
        })
    }

    /// Reports the variables from index `first` on that have the name of one of a fold's state variables.
    fn refuse_clash(&mut self, first: usize, state: &[Variable<'a>]) {
        for variable in &self.scope.variables[first..] {
            let clash = state.iter().find(|state| state.name == variable.name);
            if let Some(state) = clash.filter(|_| self.scope.type_of(*variable) != Type::ERROR) {
                let error = RuleError::new(
                    variable.span,
                    "the premises of a `fold` cannot use its state",
                );
                self.errors.push(
                    error
                        .label(state.span, "the state")
                        .help("test it in the braces, with `if`"),
                );
            }
        }
    }
}

/// `result` if the premises hold, and otherwise no answer.
pub fn given(premises: Vec<Premise>, result: Expr) -> Expr {
    match premises.is_empty() {
        true => result,
        false => Expr::If(premises, Box::new(result), Box::new(Expr::Fail)),
    }
}

/// `result` if `value` matches `pattern`, and otherwise no answer.
pub fn matched(pattern: Pattern, value: Expr, span: Span, result: Expr) -> Expr {
    Expr::If(
        vec![Premise {
            goal: Goal::Match(pattern, value),
            span,
        }],
        Box::new(result),
        Box::new(Expr::Fail),
    )
}
