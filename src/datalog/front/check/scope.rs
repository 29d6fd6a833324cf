//! The variables of a clause: where each is bound, and how far it reaches.

use super::Checker;
use super::ast::Name;
use super::draft;
use super::error::RuleError;
use super::plan::{Expr, Slot, Span};
use super::types::Type;

/// How many slots a clause may have. It keeps the search for a variable short.
pub const MAX_SLOTS: usize = 500;
/// How many goals a clause may have. The back ends nest a level for each.
const MAX_GOALS: usize = 500;

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub slot: Slot,
    pub span: Span,
}

#[derive(Default)]
pub struct Scope<'a> {
    pub variables: Vec<Variable<'a>>,
    /// The type of each slot.
    pub slots: Vec<Type>,
    /// Those that are out of reach, each with the reason.
    pub expired: Vec<(Variable<'a>, &'static str)>,
    /// How many forms with variables of their own are open.
    nesting: u32,
    /// A pattern binds afresh the names of this many variables, rather than comparing with them.
    pub shadowed: usize,
    /// How many goals the clause has.
    pub goals: usize,
    /// In a rule, the names that premises other than the current one have yet to bind.
    pub awaited: Vec<&'a str>,
    /// The current premise used one of those where it might have bound it.
    pub came_early: bool,
    /// The unbound names whose values the current premise needed.
    pub lacked: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    pub fn clear(&mut self) {
        self.variables.clear();
        self.slots.clear();
        self.expired.clear();
        self.awaited.clear();
        self.lacked.clear();
        self.goals = 0;
    }

    fn is_overfull(&self) -> bool {
        self.slots.len() > MAX_SLOTS
    }

    pub fn is_nested(&self) -> bool {
        self.nesting > 0
    }

    pub fn find(&self, name: &str) -> Option<Variable<'a>> {
        self.variables
            .iter()
            .rev()
            .find(|variable| variable.name == name)
            .copied()
    }

    /// The variable that `name` compares with in a pattern.
    pub fn find_in_pattern(&self, name: &str) -> Option<Variable<'a>> {
        self.variables
            .iter()
            .skip(self.shadowed)
            .rev()
            .find(|variable| variable.name == name)
            .copied()
    }

    pub fn new_slot(&mut self, of: Type) -> Slot {
        self.slots.push(of);
        draft::slot(self.slots.len() - 1)
    }

    pub fn type_of(&self, variable: Variable) -> Type {
        self.slots[variable.slot.index()]
    }

    /// Puts the variables from index `first` on out of reach.
    pub fn expire(&mut self, first: usize, reason: &'static str) {
        self.expired.extend(
            self.variables
                .drain(first..)
                .map(|variable| (variable, reason)),
        );
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn bind(&mut self, name: &'a str, span: Span, of: Type) -> Slot {
        let slot = self.scope.new_slot(of);
        if !self.scope.is_overfull() {
            self.scope.variables.push(Variable { name, slot, span });
        }
        slot
    }

    /// Reports the clause at `span` if it is too large for the passes that follow.
    pub(super) fn limit_size(&mut self, span: Span) {
        let excess = match (self.scope.is_overfull(), self.scope.goals > MAX_GOALS) {
            (true, _) => "variables",
            (_, true) => "premises",
            _ => return,
        };
        let error = RuleError::new(span, format!("this clause has too many {excess}"));
        self.errors
            .push(error.help("move a part of it into a judgment of its own"));
    }

    /// Runs `check` in a scope whose variables end with it. `reason` completes "bound here, but".
    pub(super) fn locally<T>(
        &mut self,
        reason: &'static str,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let first = self.scope.variables.len();
        self.scope.nesting += 1;
        let checked = check(self);
        self.scope.nesting -= 1;
        self.scope.expire(first, reason);
        checked
    }

    /// The value of a variable or a setting.
    pub(super) fn variable(&mut self, name: &'a str, span: Span, expected: Type) -> Expr {
        if let Some(variable) = self.scope.find(name) {
            self.agree(span, self.scope.type_of(variable), expected);
            return Expr::Slot(variable.slot);
        }
        if let Some((id, declared, _)) = self
            .symbols
            .settings
            .get(Name { text: name, span })
            .filter(|_| !self.scope.awaited.contains(&name))
        {
            self.agree(span, declared, expected);
            return Expr::Setting(id);
        }
        self.scope.lacked.push(name);
        if !self.symbols.unparsed.contains(name)
            && !self.has_given_up()
            && !self.scope.is_overfull()
        {
            self.errors.push(self.unbound(name, span));
        }
        // Further uses of the name are the same mistake.
        self.types.unify(Type::ERROR, expected);
        Expr::Slot(self.bind(name, span, Type::ERROR))
    }

    fn unbound(&self, name: &str, span: Span) -> RuleError {
        let error = RuleError::new(span, format!("`{name}` is not bound here"));
        if self.scope.awaited.contains(&name) {
            return error.help("the premise that binds it waits for this one in turn; bind one of their variables another way");
        }
        if let Some((variable, reason)) = self
            .scope
            .expired
            .iter()
            .rev()
            .find(|(variable, _)| variable.name == name)
        {
            let error = error.label(variable.span, format!("bound here, but {reason}"));
            return error.help("bind it in a premise of the clause itself");
        }
        let known = self
            .scope
            .variables
            .iter()
            .map(|variable| variable.name)
            .chain(self.symbols.settings.names());
        let help = match self.symbols.definitions.get(Name { text: name, span }) {
            Some(found) if self.symbols.declaration(found).columns.is_empty() => {
                format!("to ask `{name}`, write `{name}()`")
            }
            _ => format!(
                "bind it first: in a relation's column, with `let {name} = ...` or with `for {name} in ...`"
            ),
        };
        error.help(help).suggest(name, known)
    }

    /// Checks each alternative from the same variables. Those that all of them bind stay in scope, in the
    /// slots that the first gave them; `rename` is told which slots to change. Also gives the variables that are left over.
    pub(super) fn alternatives<A, T>(
        &mut self,
        alternatives: &[A],
        mut check: impl FnMut(&mut Self, &A) -> T,
        mut rename: impl FnMut(&mut T, &[(Slot, Slot)]),
    ) -> Alternatives<'a, T> {
        let outer = self.scope.variables.len();
        let (mut lowered, mut bound) = (Vec::new(), Vec::new());
        for alternative in alternatives {
            lowered.push(check(self, alternative));
            bound.push(self.scope.variables.split_off(outer));
        }
        let named = |variables: &[Variable<'a>], name| {
            variables
                .iter()
                .find(|variable| variable.name == name)
                .copied()
        };
        let mut shared = bound.first().cloned().unwrap_or_default();
        shared.retain(|variable| {
            bound
                .iter()
                .all(|others| named(others, variable.name).is_some())
        });
        let mut partial = Vec::new();
        for (alternative, variables) in lowered.iter_mut().zip(&bound) {
            let mut renames = Vec::new();
            for &variable in variables {
                match named(&shared, variable.name) {
                    Some(first) if first.slot == variable.slot => {}
                    Some(first) => {
                        self.agree(
                            variable.span,
                            self.scope.type_of(variable),
                            self.scope.type_of(first),
                        );
                        renames.push((variable.slot, first.slot));
                    }
                    None => partial.push(variable),
                }
            }
            if !renames.is_empty() {
                rename(alternative, &renames);
            }
        }
        let binds = shared.iter().map(|variable| variable.slot).collect();
        self.scope.variables.append(&mut shared);
        Alternatives {
            lowered,
            binds,
            partial,
        }
    }
}

pub struct Alternatives<'a, T> {
    pub lowered: Vec<T>,
    /// The slots that every alternative binds.
    pub binds: Vec<Slot>,
    /// The variables that only some do.
    pub partial: Vec<Variable<'a>>,
}
