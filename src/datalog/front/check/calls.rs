//! Checks calls: atoms on relations, and questions to judgments and primitives.

use super::Checker;
use super::ast::{Declaration, Keyword, Name, Term};
use super::declare::{Definition, Function};
use super::draft::{self, Target, truth};
use super::error::{RuleError, counted, listed};
use super::plan::{Expr, Goal, JudgmentId, Pattern, Span};
use super::types::Type;

impl<'a> Checker<'a, '_> {
    pub(super) fn lookup(&self, name: Name) -> Option<Definition> {
        match name.text {
            "super" => self.overridden,
            _ => self.symbols.definitions.get(name),
        }
    }

    /// What `name` stands for. It is reported if that is nothing.
    pub fn definition(&mut self, name: Name) -> Option<Definition> {
        let found = self.lookup(name);
        if found.is_none() && !self.symbols.unparsed.contains(name.text) && !self.has_given_up() {
            self.errors.push(match name.text {
                "super" => RuleError::new(
                    name.span,
                    "`super` can be used only in an `override` clause",
                ),
                text => RuleError::new(name.span, format!("unknown relation or judgment `{text}`"))
                    .help(format!(
                        "declare it: `relation {text}(...);` or `judgment {text}(...) -> ...;`"
                    ))
                    .suggest(text, self.symbols.definitions.names()),
            });
        }
        found
    }

    pub(super) fn arity_agrees(
        &mut self,
        name: Name,
        declaration: &Declaration,
        found: usize,
    ) -> bool {
        let columns = &declaration.columns;
        if found != columns.len() {
            let is_relation = matches!(declaration.keyword, Keyword::Relation | Keyword::Lattice);
            let wanted = counted(columns.len(), if is_relation { "column" } else { "input" });
            let names = listed(columns.iter().map(|column| column.name.text));
            let help = match columns.len() {
                0 => "write `()` after it".to_owned(),
                wanted if is_relation && found < wanted => {
                    format!("give {names}; `_` matches any value")
                }
                _ => format!("give {names}"),
            };
            let verb = if found == 1 { "is" } else { "are" };
            let error = RuleError::new(
                name.span,
                format!("`{}` has {wanted}, but {found} {verb} given", name.text),
            );
            self.errors.push(
                error
                    .label(declaration.name.span, "declared here")
                    .help(help),
            );
        }
        found == columns.len()
    }

    /// The definition that is called, if it exists and takes that many arguments.
    fn callee(&mut self, name: Name, arguments: &[Term<'a>]) -> Option<Definition> {
        let found = self.definition(name);
        let found = found.filter(|found| {
            self.arity_agrees(name, self.symbols.declaration(*found), arguments.len())
        });
        if found.is_none() {
            self.excuse(arguments);
        }
        found
    }

    pub(super) fn call_premise(&mut self, name: Name, arguments: &[Term<'a>]) -> Goal {
        match self.callee(name, arguments) {
            None => Goal::Match(Pattern::Any, Expr::Fail),
            Some(Definition::Relation { symbol, draft }) => {
                self.atom(name, symbol, draft, arguments)
            }
            Some(Definition::Function { symbol, id }) => {
                let (question, result) =
                    self.ask(name, &self.symbols.functions[symbol], id, arguments);
                let is_bool = result.is_some_and(|result| self.types.resolve(result) == Type::BOOL);
                Goal::Match(
                    if is_bool {
                        Pattern::Equal(truth(true))
                    } else {
                        Pattern::Any
                    },
                    question,
                )
            }
        }
    }

    pub(super) fn call(
        &mut self,
        term: &Term<'a>,
        name: Name,
        arguments: &[Term<'a>],
        expected: Type,
    ) -> Expr {
        let function = match self.lookup(name) {
            Some(Definition::Function { symbol, id }) => {
                Some((&self.symbols.functions[symbol], id))
            }
            Some(Definition::Relation { .. }) => return self.condition(term, expected),
            None => None,
        };
        if function.is_some_and(|(function, _)| function.result.is_none()) {
            return self.condition(term, expected);
        }
        let (question, result) = match (self.callee(name, arguments), function) {
            (Some(_), Some((function, id))) => self.ask(name, function, id, arguments),
            _ => (Expr::Fail, None),
        };
        self.agree(term.span, result.unwrap_or(Type::ERROR), expected);
        question
    }

    fn ask(
        &mut self,
        name: Name,
        function: &Function<'a>,
        id: Option<JudgmentId>,
        arguments: &[Term<'a>],
    ) -> (Expr, Option<Type>) {
        let generics: Vec<Type> = function
            .declaration
            .generics
            .iter()
            .map(|_| self.types.unknown())
            .collect();
        let mut inputs = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter().enumerate() {
            let expected = self.types.instantiate(function.inputs[index], &generics);
            inputs.push(self.expression(argument, expected));
            self.point_at_column(argument.span, function.declaration, index);
        }
        let question = match id {
            Some(id) => {
                self.note_read(Target::Judgment(id), name.span);
                Expr::Ask(id, inputs)
            }
            None => {
                if function.declaration.preamble.has("foreign") {
                    self.note_read(Target::ForeignPrimitive, name.span);
                }
                Expr::Primitive(name.text.to_owned(), inputs)
            }
        };
        (
            question,
            function
                .result
                .map(|result| self.types.instantiate(result, &generics)),
        )
    }

    fn atom(&mut self, name: Name, symbol: usize, draft: usize, arguments: &[Term<'a>]) -> Goal {
        let relation = &self.symbols.relations[symbol];
        let outer = self.scope.variables.len();
        let mut patterns = Vec::with_capacity(arguments.len());
        for (index, (argument, column)) in arguments.iter().zip(&relation.columns).enumerate() {
            patterns.push(match index < relation.required_inputs {
                true => Pattern::Equal(self.expression(argument, *column)),
                false => self.pattern(argument, *column),
            });
            self.point_at_column(argument.span, relation.declaration, index);
        }
        let scope = &mut self.scope;
        scope.came_early |= scope.is_nested()
            && scope.variables[outer..]
                .iter()
                .any(|new| scope.awaited.contains(&new.name));
        self.note_read(Target::Relation(draft), name.span);
        draft::atom(draft, patterns)
    }

    /// If the argument at `span` has just been found to be of the wrong type, shows where its type is declared.
    fn point_at_column(&mut self, span: Span, declaration: &Declaration, index: usize) {
        let is_about_it = |error: &&mut RuleError| {
            (error.span.file, error.span.start, error.span.end) == (span.file, span.start, span.end)
        };
        if let Some(error) = self
            .errors
            .last_mut()
            .filter(is_about_it)
            .filter(|error| error.message.starts_with("expected"))
        {
            let column = declaration.columns[index].name;
            error.labels.push((
                column.span,
                format!(
                    "`{}` of `{}` is declared here",
                    column.text, declaration.name.text
                ),
            ));
        }
    }
}
