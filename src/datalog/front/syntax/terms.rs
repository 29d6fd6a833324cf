//! Parses terms by precedence: operators, calls, literals and lists.

use super::ast::{Form, Term};
use super::error::RuleError;
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use super::plan::{Constant, Operator, Span};
use super::premises::Ending;

/// Integers have 61 bits.
const INTEGERS: std::ops::Range<i64> = -(1 << 60)..1 << 60;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Else,
    Or,
    And,
    Comparison,
    Either,
    Both,
    Sum,
    Product,
    Prefix,
}

impl<'a> Parser<'a, '_> {
    pub fn term(&mut self) -> Parsed<Term<'a>> {
        self.term_from(Level::Else)
    }

    /// A term that stops before `in`, `=` and the like.
    pub fn pattern(&mut self) -> Parsed<Term<'a>> {
        self.eat(Kind::Bar);
        self.term_from(Level::Either)
    }

    fn term_from(&mut self, loosest: Level) -> Parsed<Term<'a>> {
        self.nested(|parser| {
            let first = parser.primary()?;
            parser.operators(first, loosest)
        })
    }

    fn level(&self) -> Option<Level> {
        Some(match self.kind() {
            Kind::Else => Level::Else,
            Kind::Bars => Level::Or,
            Kind::Ampersands => Level::And,
            // `<-` is a misspelt `<--` far more often than a comparison with a negative number.
            Kind::Less
                if self.token(1).kind == Kind::Minus
                    && self.token(1).start == self.token(0).end =>
            {
                return None;
            }
            Kind::Equal | Kind::NotEqual | Kind::Less | Kind::LessOrEqual => Level::Comparison,
            Kind::Greater | Kind::GreaterOrEqual | Kind::In | Kind::Is => Level::Comparison,
            Kind::Word if self.at_word("has") => Level::Comparison,
            Kind::Bar => Level::Either,
            Kind::At => Level::Both,
            Kind::Plus | Kind::Minus => Level::Sum,
            Kind::Star | Kind::Slash | Kind::Percent => Level::Product,
            Kind::Dot | Kind::OpenBracket => Level::Prefix,
            _ => return None,
        })
    }

    /// Extends `left` with the operators that follow it, as long as they bind no more loosely than `loosest`.
    pub fn operators(&mut self, mut left: Term<'a>, loosest: Level) -> Parsed<Term<'a>> {
        while let Some(level) = self.level().filter(|level| *level >= loosest) {
            let start = left.span;
            let form = self.operation(left)?;
            left = self.finish(start, form);
            self.grow()?;
            if level == Level::Comparison && self.level() == Some(Level::Comparison) {
                let error = RuleError::new(self.span(), "comparisons do not chain");
                return self.fail(error.help("join them with `&&` or `||`, or add parentheses"));
            }
        }
        Ok(left)
    }

    fn operation(&mut self, left: Term<'a>) -> Parsed<Form<'a>> {
        let kind = self.kind();
        self.advance();
        let (operator, right) = match kind {
            Kind::Bars => return self.chain(left, kind, Level::And).map(Form::Or),
            Kind::Ampersands => return self.chain(left, kind, Level::Comparison).map(Form::And),
            Kind::Bar => return self.chain(left, kind, Level::Both).map(Form::Either),
            Kind::Else => {
                return Ok(Form::Else(
                    Box::new(left),
                    Box::new(self.term_from(Level::Or)?),
                ));
            }
            Kind::At => {
                return Ok(Form::Both(
                    Box::new(left),
                    Box::new(self.term_from(Level::Both)?),
                ));
            }
            Kind::Is => {
                return Ok(Form::Is {
                    value: Box::new(left),
                    pattern: Box::new(self.pattern()?),
                });
            }
            Kind::Dot => return self.field(left),
            Kind::Word => {
                let constructor = self.expect(Kind::Capitalized, "a constructor")?;
                self.file.searched.push(constructor.text);
                return Ok(Form::Has(Box::new(left), constructor));
            }
            Kind::OpenBracket => {
                let index = self.term()?;
                self.expect(Kind::CloseBracket, "`]`")?;
                return Ok(Form::Binary(
                    Operator::Index,
                    Box::new(left),
                    Box::new(index),
                ));
            }
            Kind::Plus => (Operator::Add, Level::Product),
            Kind::Minus => (Operator::Subtract, Level::Product),
            Kind::Star => (Operator::Multiply, Level::Prefix),
            Kind::Slash => (Operator::Divide, Level::Prefix),
            Kind::Percent => (Operator::Remainder, Level::Prefix),
            Kind::Equal => (Operator::Equal, Level::Either),
            Kind::NotEqual => (Operator::NotEqual, Level::Either),
            Kind::Less => (Operator::Less, Level::Either),
            Kind::LessOrEqual => (Operator::LessOrEqual, Level::Either),
            Kind::Greater => (Operator::Greater, Level::Either),
            Kind::GreaterOrEqual => (Operator::GreaterOrEqual, Level::Either),
            _ => (Operator::In, Level::Either),
        };
        Ok(Form::Binary(
            operator,
            Box::new(left),
            Box::new(self.term_from(right)?),
        ))
    }

    fn chain(&mut self, first: Term<'a>, separator: Kind, level: Level) -> Parsed<Vec<Term<'a>>> {
        let mut terms = vec![first, self.term_from(level)?];
        while self.eat(separator) {
            terms.push(self.term_from(level)?);
        }
        Ok(terms)
    }

    fn field(&mut self, object: Term<'a>) -> Parsed<Form<'a>> {
        if self.at(Kind::Integer) {
            let error = RuleError::new(self.span(), "the items of a tuple have no names");
            return self.fail(error.help("take it apart with `let (first, second) = pair`"));
        }
        let name = self.expect(Kind::Word, "the name of a field")?;
        if !self.eat(Kind::OpenParen) {
            return Ok(Form::Field(Box::new(object), name));
        }
        if name.text != "with" {
            let error = RuleError::new(name.span, "values have no methods but `with`");
            return self.fail(error.help(format!(
                "pass the value as an input: `{}(value, ...)`",
                name.text
            )));
        }
        let changes = self.separated(Kind::CloseParen, |parser| parser.argument(Kind::Colon))?;
        Ok(Form::With(Box::new(object), changes))
    }

    fn primary(&mut self) -> Parsed<Term<'a>> {
        let start = self.span();
        let form = match self.kind() {
            Kind::OpenParen => return self.parenthesized(),
            Kind::Word if self.at_word("agg") && self.token(2).kind == Kind::Assign => {
                self.aggregate()
            }
            Kind::Word => self.word(),
            Kind::Capitalized => self.construct(),
            Kind::OpenBracket => self.list(),
            Kind::FormatStart => self.format(),
            Kind::Bang | Kind::Minus | Kind::Dots => self.prefixed(),
            Kind::If | Kind::Match | Kind::Fold | Kind::Let | Kind::For | Kind::Forall => {
                self.keyword_form()
            }
            _ => self.literal(),
        }?;
        Ok(self.finish(start, form))
    }

    fn literal(&mut self) -> Parsed<Form<'a>> {
        let form = match self.kind() {
            Kind::Integer => return self.integer(1),
            Kind::Underscore => Form::Wildcard,
            Kind::True => Form::Constant(Constant::Bool(true)),
            Kind::False => Form::Constant(Constant::Bool(false)),
            Kind::String => {
                let span = self.span();
                self.string(
                    Span {
                        start: span.start + 1,
                        end: span.end - 1,
                        ..span
                    },
                    false,
                )?
            }
            _ => return self.unexpected("a value, a pattern or a premise"),
        };
        self.advance();
        Ok(form)
    }

    fn prefixed(&mut self) -> Parsed<Form<'a>> {
        let operator = self.kind();
        self.advance();
        Ok(match (operator, self.kind()) {
            (Kind::Minus, Kind::Integer) => self.integer(-1)?,
            (Kind::Minus, _) => Form::Negate(Box::new(self.term_from(Level::Prefix)?)),
            (Kind::Bang, _) => Form::Not(Box::new(self.term_from(Level::Prefix)?)),
            (_, Kind::Comma | Kind::CloseParen | Kind::CloseBracket) => Form::Rest(None),
            _ => Form::Rest(Some(Box::new(self.term()?))),
        })
    }

    fn word(&mut self) -> Parsed<Form<'a>> {
        let name = self.advance();
        if !self.eat(Kind::OpenParen) {
            return Ok(Form::Variable(name.text));
        }
        let arguments = self.arguments()?;
        match (name.text, arguments.as_slice()) {
            ("super", _) => self.uses_super = true,
            (
                "occurrences",
                [
                    _,
                    Term {
                        form: Form::Construct(sought, _),
                        ..
                    },
                ],
            ) => self.file.searched.push(sought.text),
            _ => {}
        }
        Ok(Form::Call(name, arguments))
    }

    fn construct(&mut self) -> Parsed<Form<'a>> {
        let name = self.advance();
        let arguments = match self.eat(Kind::OpenParen) {
            true => self.separated(Kind::CloseParen, |parser| parser.argument(Kind::Colon))?,
            false => Vec::new(),
        };
        Ok(Form::Construct(name, arguments))
    }

    fn parenthesized(&mut self) -> Parsed<Term<'a>> {
        let start = self.advance().span;
        let terms = self.premises(Ending::Punctuation)?;
        self.expect(Kind::CloseParen, "`,` or `)`")?;
        let form = match <[Term; 1]>::try_from(terms) {
            Ok([only]) => only.form,
            Err(terms) => Form::Tuple(terms),
        };
        Ok(self.finish(start, form))
    }

    fn list(&mut self) -> Parsed<Form<'a>> {
        self.advance();
        let items = self.separated(Kind::CloseBracket, |parser| {
            let item = parser.term()?;
            if !parser.eat(Kind::For) {
                return Ok(item);
            }
            let (start, premises) = (item.span, parser.generators(Ending::Bracket)?);
            Ok(parser.finish(start, Form::Each(Box::new(item), premises)))
        })?;
        Ok(Form::List(items))
    }

    fn integer(&mut self, sign: i64) -> Parsed<Form<'a>> {
        let digits = self.advance();
        let value = digits
            .text
            .replace('_', "")
            .parse::<i64>()
            .map(|value| sign * value);
        match value.ok().filter(|value| INTEGERS.contains(value)) {
            Some(value) => Ok(Form::Constant(Constant::Int(value))),
            None => self.fail(RuleError::new(
                digits.span,
                "this is not a decimal integer of 61 bits",
            )),
        }
    }

    fn format(&mut self) -> Parsed<Form<'a>> {
        self.advance();
        let mut parts = Vec::new();
        while !self.eat(Kind::FormatEnd) {
            if self.at(Kind::FormatText) {
                let span = self.advance().span;
                parts.push(Term {
                    form: self.string(span, true)?,
                    span,
                });
            } else {
                self.expect(Kind::OpenBrace, "`\"`")?;
                parts.push(self.term()?);
                self.expect(Kind::CloseBrace, "`}` (write `{{` for a brace)")?;
            }
        }
        Ok(Form::Format(parts))
    }

    /// The text in `span`, with its escapes read.
    fn string(&mut self, span: Span, doubled_braces: bool) -> Parsed<Form<'a>> {
        let written = &self.text[span.start as usize..span.end as usize];
        let mut text = String::with_capacity(written.len());
        let mut characters = written.chars().peekable();
        while let Some(character) = characters.next() {
            if doubled_braces && matches!(character, '{' | '}') {
                characters.next_if_eq(&character);
            }
            text.push(
                match (character == '\\').then(|| characters.next()).flatten() {
                    None => character,
                    Some('n') => '\n',
                    Some('t') => '\t',
                    Some('r') => '\r',
                    Some(escaped @ ('"' | '\\')) => escaped,
                    Some(other) => {
                        let error = RuleError::new(span, format!("unknown escape `\\{other}`"));
                        return self.fail(
                            error.help(r#"the escapes are `\n`, `\r`, `\t`, `\"` and `\\`"#),
                        );
                    }
                },
            );
        }
        Ok(Form::Constant(Constant::Str(text)))
    }
}
