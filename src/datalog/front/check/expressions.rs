//! Reads a term as an expression.

use super::Checker;
use super::ast::{Form, Term};
use super::control::given;
use super::draft::{Target, truth};
use super::error::RuleError;
use super::plan::{Constant, Expr, Goal, Item, Operator, Pattern, Premise, Sequence, Span};
use super::types::{Structure, Type};

impl<'a> Checker<'a, '_> {
    pub(super) fn infer(&mut self, term: &Term<'a>) -> (Expr, Type) {
        let found = self.types.unknown();
        (self.expression(term, found), self.types.resolve(found))
    }

    pub(super) fn expression(&mut self, term: &Term<'a>, expected: Type) -> Expr {
        let span = term.span;
        match &term.form {
            Form::Variable(name) => self.variable(name, span, expected),
            Form::Constant(constant) => self.constant(span, constant, expected),
            Form::Call(name, arguments) if name.text == "occurrences" => {
                self.occurrences(span, arguments, expected)
            }
            Form::Call(name, arguments) => self.call(term, *name, arguments, expected),
            Form::Construct(name, arguments) => self.variant(span, *name, arguments, expected),
            Form::Tuple(parts) if self.types.resolve(expected) != Type::BOOL => {
                self.tuple(span, parts, expected)
            }
            Form::List(items) => self.list(span, items, expected),
            Form::Format(parts) => self.format(span, parts, expected),
            Form::Field(object, name) => self.field(span, object, *name, expected),
            Form::With(object, changes) => self.with(span, object, changes, expected),
            Form::Has(value, constructor) => self.has(span, value, *constructor, expected),
            Form::Negate(value) => self.negation(span, value, expected),
            Form::Binary(operator, left, right) => {
                self.binary(span, *operator, left, right, expected)
            }
            Form::Else(first, second) => Expr::Else(
                Box::new(self.expression(first, expected)),
                Box::new(self.expression(second, expected)),
            ),
            Form::If(conditions, then, otherwise) => {
                self.conditional(conditions, then, otherwise.as_deref(), expected)
            }
            Form::Match(subject, arms) => self.match_arms(subject, arms, expected),
            Form::Fold(fold) => self.fold(fold, expected),
            Form::Wildcard | Form::Rest(_) | Form::Both(..) | Form::Each(..) => {
                self.misplaced(term, expected)
            }
            Form::Tuple(_)
            | Form::Either(_)
            | Form::Not(_)
            | Form::And(_)
            | Form::Or(_)
            | Form::Let { .. }
            | Form::Is { .. }
            | Form::For { .. }
            | Form::Forall(..)
            | Form::Aggregate(_) => self.condition(term, expected),
        }
    }

    fn misplaced(&mut self, term: &Term<'a>, expected: Type) -> Expr {
        self.types.unify(Type::ERROR, expected);
        self.refuse(match term.form {
            Form::Rest(_) | Form::Each(..) => {
                RuleError::new(term.span, "this can stand only in a list")
            }
            _ => RuleError::new(term.span, "expected a value, found a pattern").help(
                "a judgment's inputs, a view's given columns and a conclusion all need values",
            ),
        })
    }

    /// A premise that stands for whether it holds.
    pub(super) fn condition(&mut self, term: &Term<'a>, expected: Type) -> Expr {
        if !self.types.unify(Type::BOOL, expected) {
            let error = RuleError::new(
                term.span,
                format!("expected `{}`, found a premise", self.types.show(expected)),
            );
            return self.refuse(error.help(match term.form {
                Form::Either(_) => "`|` joins patterns; test for one with `value is p | q`",
                Form::Call(..) => {
                    "a relation or a predicate has no result; bind a relation's column in a premise"
                }
                Form::And(_) => {
                    "a block holds one value; name others with `if let name = ... { value }`"
                }
                Form::Or(_) => "`a else b` gives the first value that has an answer",
                _ => "a premise is a `Bool`; `!` binds more tightly than `is`, `in` and `==`",
            }));
        }
        let premises = self.locally("inside a `Bool` expression", |checker| {
            checker.lower_premise(term)
        });
        Expr::If(premises, Box::new(truth(true)), Box::new(truth(false)))
    }

    fn constant(&mut self, span: Span, constant: &Constant, expected: Type) -> Expr {
        let found = match constant {
            Constant::Int(_) => Type::INT,
            Constant::Str(_) => Type::STR,
            Constant::Bool(_) => Type::BOOL,
        };
        self.agree(span, found, expected);
        Expr::Constant(constant.clone())
    }

    fn tuple(&mut self, span: Span, parts: &[Term<'a>], expected: Type) -> Expr {
        let types = self.tuple_types(span, parts.len(), expected);
        Expr::Tuple(
            parts
                .iter()
                .zip(types)
                .map(|(part, of)| self.expression(part, of))
                .collect(),
        )
    }

    fn list(&mut self, span: Span, items: &[Term<'a>], expected: Type) -> Expr {
        let item_type = self.item_type(span, expected, true);
        let mut sources = Vec::new();
        let items = items
            .iter()
            .map(|item| self.item(item, item_type, &mut sources))
            .collect();
        given(sources, Expr::List(items))
    }

    /// `sources` gets the premises that evaluate the lists which comprehensions begin with.
    fn item(&mut self, term: &Term<'a>, expected: Type, sources: &mut Vec<Premise>) -> Item {
        match &term.form {
            Form::Rest(Some(items)) => {
                let list = self.types.list(expected);
                Item::Splice(self.expression(items, list))
            }
            Form::Rest(None) => Item::One(self.refuse(RuleError::new(
                term.span,
                "expected a list to splice after `..`",
            ))),
            Form::Each(item, premises) => self.locally("inside a comprehension", |checker| {
                let premises = checker.lower_generators(premises, sources);
                let mut inner = Vec::new();
                let item = checker.item(item, expected, &mut inner);
                Item::Each([premises, inner].concat(), Box::new(item))
            }),
            _ => Item::One(self.expression(term, expected)),
        }
    }

    fn negation(&mut self, span: Span, value: &Term<'a>, expected: Type) -> Expr {
        self.agree(span, Type::INT, expected);
        let zero = Expr::Constant(Constant::Int(0));
        Expr::Binary(
            Operator::Subtract,
            Box::new(zero),
            Box::new(self.expression(value, Type::INT)),
        )
    }

    fn binary(
        &mut self,
        span: Span,
        operator: Operator,
        left: &Term<'a>,
        right: &Term<'a>,
        expected: Type,
    ) -> Expr {
        let (left, right, found) = match operator {
            Operator::Add
            | Operator::Subtract
            | Operator::Multiply
            | Operator::Divide
            | Operator::Remainder => {
                let (left, found) = self.number(left, Type::INT);
                let (right, found) = self.number(right, found);
                (left, right, found)
            }
            Operator::Index => {
                let (list, item) = self.infer_list(left);
                (list, self.expression(right, Type::INT), item)
            }
            Operator::In => {
                let (list, item) = self.infer_list(right);
                (self.expression(left, item), list, Type::BOOL)
            }
            _ => {
                let (left, compared) = self.infer(left);
                (left, self.expression(right, compared), Type::BOOL)
            }
        };
        self.agree(span, found, expected);
        Expr::Binary(operator, Box::new(left), Box::new(right))
    }

    /// An operand of arithmetic, and `expected` or, if it is not one of those, the type of a mistake.
    fn number(&mut self, term: &Term<'a>, expected: Type) -> (Expr, Type) {
        let (value, found) = self.infer(term);
        if self.types.unify(found, expected) {
            return (value, expected);
        }
        let message = format!("expected `Int`, found `{}`", self.types.show(found));
        let help = "arithmetic is for integers; join strings with `f\"{a}{b}\"` and lists with `[..a, ..b]`";
        (
            self.refuse(RuleError::new(term.span, message).help(help)),
            Type::ERROR,
        )
    }

    fn format(&mut self, span: Span, parts: &[Term<'a>], expected: Type) -> Expr {
        self.agree(span, Type::STR, expected);
        let mut texts = Vec::with_capacity(parts.len());
        for part in parts {
            let (value, found) = self.infer(part);
            texts.push(self.printable(value, found, part.span));
        }
        match texts.as_slice() {
            [Expr::Constant(Constant::Str(_))] => texts.remove(0),
            _ => Expr::Format(texts),
        }
    }

    /// The value with each variant in it replaced by the answer of its `#[display]` judgment.
    fn printable(&mut self, value: Expr, of: Type, span: Span) -> Expr {
        let is_basic = |part| {
            matches!(
                self.types.structure(part),
                Structure::Basic(_) | Structure::List(_) | Structure::Error
            )
        };
        if !self.types.any_part(of, &mut |part| !is_basic(part)) {
            return value;
        }
        let help = match *self.types.structure(of) {
            Structure::List(item) if !self.types.is_too_large(of) => {
                let slot = self.scope.new_slot(item);
                let each = Premise {
                    goal: Goal::For(vec![(Pattern::Bind(slot), Sequence::Items(value))]),
                    span,
                };
                let shown = Item::One(self.printable(Expr::Slot(slot), item, span));
                return Expr::List(vec![Item::Each(vec![each], Box::new(shown))]);
            }
            Structure::Variant(index, _) => match self.symbols.display(index, span) {
                Some(display) => {
                    self.note_read(Target::Judgment(display), span);
                    return Expr::Ask(display, vec![value]);
                }
                None => "mark a judgment from that type to `Str` with `#[display]`",
            },
            Structure::Tuple(_) => "take it apart, and print its items",
            _ => "its type must be known here",
        };
        self.refuse(
            RuleError::new(
                span,
                format!(
                    "a value of type `{}` cannot be printed",
                    self.types.show(of)
                ),
            )
            .help(help),
        )
    }
}
