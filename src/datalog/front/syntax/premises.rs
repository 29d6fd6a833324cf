//! Parses lists of premises, and the forms that open with a keyword.

use super::ast::{Aggregate, Arm, Fold, Form, Term};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use super::terms::Level;

/// What follows a list of premises.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// `;`, `)`, `}` or `=>`.
    Punctuation,
    /// The `]` of a comprehension.
    Bracket,
    /// The braces of an `if`, a `forall` or a `fold`.
    Block,
}

impl<'a> Parser<'a, '_> {
    pub fn premises(&mut self, ending: Ending) -> Parsed<Vec<Term<'a>>> {
        self.more_premises(Vec::new(), ending)
    }

    /// The premises after a `for` or a `forall`, of which the first may be `pattern in list`.
    pub fn generators(&mut self, ending: Ending) -> Parsed<Vec<Term<'a>>> {
        let first = self.nested(|parser| {
            let pattern = parser.pattern()?;
            if !parser.at(Kind::In) {
                return parser.operators(pattern, Level::Else);
            }
            let (start, form) = (pattern.span, parser.iteration(pattern)?);
            Ok(parser.finish(start, form))
        })?;
        if self.continues(ending) {
            self.more_premises(vec![first], ending)
        } else {
            Ok(vec![first])
        }
    }

    fn more_premises(
        &mut self,
        mut premises: Vec<Term<'a>>,
        ending: Ending,
    ) -> Parsed<Vec<Term<'a>>> {
        // Only a later `{` tells `if p, q { a }` from the premises `if p` and `q`.
        let mut last_if = None;
        loop {
            if self.at(Kind::If) {
                last_if = Some((premises.len(), self.advance().span));
            }
            premises.push(self.term()?);
            if ending != Ending::Block
                && self.at(Kind::OpenBrace)
                && let Some((first, start)) = last_if.take()
            {
                let form = self.branches(premises.split_off(first))?;
                premises.push(self.operators(self.finish(start, form), Level::Else)?);
            }
            if !self.continues(ending) {
                return Ok(premises);
            }
        }
    }

    /// Takes the comma before a further premise. A generator's `for` and `if` need none, as in Python.
    fn continues(&mut self, ending: Ending) -> bool {
        if !self.eat(Kind::Comma) {
            return ending != Ending::Punctuation && matches!(self.kind(), Kind::For | Kind::If);
        }
        !matches!(
            self.kind(),
            Kind::Semicolon
                | Kind::CloseParen
                | Kind::CloseBracket
                | Kind::OpenBrace
                | Kind::CloseBrace
                | Kind::FatArrow
        )
    }

    pub fn keyword_form(&mut self) -> Parsed<Form<'a>> {
        let keyword = self.kind();
        self.advance();
        match keyword {
            Kind::If => self.conditional(),
            Kind::Match => self.match_arms(),
            Kind::Fold => self.fold(),
            Kind::Let => self.binding(),
            Kind::For => self.pattern().and_then(|pattern| self.iteration(pattern)),
            _ => Ok(Form::Forall(
                self.generators(Ending::Block)?,
                Box::new(self.block()?),
            )),
        }
    }

    fn binding(&mut self) -> Parsed<Form<'a>> {
        let pattern = Box::new(self.pattern()?);
        self.expect(Kind::Assign, "`=`")?;
        Ok(Form::Let {
            pattern,
            value: Box::new(self.term()?),
        })
    }

    fn iteration(&mut self, pattern: Term<'a>) -> Parsed<Form<'a>> {
        self.expect(Kind::In, "`in`")?;
        Ok(Form::For {
            pattern: Box::new(pattern),
            items: Box::new(self.term()?),
        })
    }

    fn block(&mut self) -> Parsed<Term<'a>> {
        let start = self.expect(Kind::OpenBrace, "`,` or `{`")?.span;
        let terms = self.nested(|parser| parser.premises(Ending::Punctuation))?;
        self.expect(Kind::CloseBrace, "`}`")?;
        Ok(match <[Term; 1]>::try_from(terms) {
            Ok([only]) => only,
            Err(terms) => self.finish(start, Form::And(terms)),
        })
    }

    fn conditional(&mut self) -> Parsed<Form<'a>> {
        let conditions = self.premises(Ending::Block)?;
        self.branches(conditions)
    }

    /// The blocks of an `if`, with any number of `else if`.
    fn branches(&mut self, conditions: Vec<Term<'a>>) -> Parsed<Form<'a>> {
        let then = Box::new(self.block()?);
        let (mut later, mut otherwise) = (Vec::new(), None);
        while otherwise.is_none() && self.eat(Kind::Else) {
            match self.kind() {
                Kind::If => later.push((
                    self.advance().span,
                    self.premises(Ending::Block)?,
                    self.block()?,
                )),
                Kind::OpenBrace => otherwise = Some(Box::new(self.block()?)),
                _ => otherwise = Some(Box::new(self.term()?)),
            }
        }
        for (start, conditions, then) in later.into_iter().rev() {
            self.grow()?;
            otherwise = Some(Box::new(
                self.finish(start, Form::If(conditions, Box::new(then), otherwise)),
            ));
        }
        self.grow()?;
        Ok(Form::If(conditions, then, otherwise))
    }

    fn match_arms(&mut self) -> Parsed<Form<'a>> {
        let subject = Box::new(self.term()?);
        self.expect(Kind::OpenBrace, "`{`")?;
        let mut arms = Vec::new();
        while !self.at(Kind::CloseBrace) {
            arms.push(self.arm()?);
        }
        for _ in &arms {
            self.grow()?;
        }
        self.advance();
        Ok(Form::Match(subject, arms))
    }

    fn arm(&mut self) -> Parsed<Arm<'a>> {
        let pattern = self.pattern()?;
        let guards = if self.eat(Kind::If) {
            self.premises(Ending::Punctuation)?
        } else {
            Vec::new()
        };
        self.expect(Kind::FatArrow, "`=>`")?;
        let value = if self.at(Kind::OpenBrace) {
            self.block()?
        } else {
            self.term()?
        };
        let ends_in_block = self
            .previous()
            .is_some_and(|token| token.kind == Kind::CloseBrace);
        if !self.eat(Kind::Comma) && !self.at(Kind::CloseBrace) && !ends_in_block {
            return self.unexpected("`,` or `}`");
        }
        Ok(Arm {
            pattern,
            guards,
            value,
        })
    }

    fn fold(&mut self) -> Parsed<Form<'a>> {
        let state = self.pattern()?;
        self.expect(Kind::Assign, "`=` and the first value")?;
        let initial = self.term()?;
        self.expect(Kind::For, "`for`")?;
        let premises = self.generators(Ending::Block)?;
        Ok(Form::Fold(Box::new(Fold {
            state,
            initial,
            premises,
            step: self.block()?,
        })))
    }

    pub fn aggregate(&mut self) -> Parsed<Form<'a>> {
        self.advance();
        let pattern = self.pattern()?;
        self.expect(Kind::Assign, "`=`")?;
        let function = self.expect(Kind::Word, "`count`, `sum`, `min`, `max` or `list`")?;
        self.expect(Kind::OpenParen, "`(`")?;
        let arguments = self.arguments()?;
        self.expect(Kind::In, "`in` and a relation")?;
        Ok(Form::Aggregate(Box::new(Aggregate {
            pattern,
            function,
            arguments,
            source: self.term()?,
        })))
    }
}
