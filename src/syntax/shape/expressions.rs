//! The shapers and repairs of expressions.

use smallvec::SmallVec;

use super::{Shaper, mapping};
use crate::syntax::concrete::Node;
use crate::syntax::draft::{ABSENT, Draft, field};
use crate::syntax::input::TokenKind;
use crate::syntax::intern::intern;
use crate::syntax::{Kind, Span};

/// The rules' integers have room for no more.
const INTEGER_LIMIT: u64 = 1 << 60;

impl Shaper<'_> {
    pub(super) fn name(&mut self, node: Node, span: Span) {
        let draft = match self.token(node.first_token).kind {
            TokenKind::Invalid => Draft::new(Kind::Invalid, span),
            _ => Draft::with_text(Kind::Name, span, self.name_at(node.first_token)),
        };
        self.drafts.push(draft);
    }

    pub(super) fn number(&mut self, node: Node, span: Span) {
        let text = self.written(node.first_token);
        self.drafts.push(match node.production {
            mapping::INTEGER => {
                let halves = integer_value(text)
                    .map_or([ABSENT; 2], |value| [value as u32, (value >> 32) as u32]);
                Draft::new(Kind::IntConstant, span).with_values(halves)
            }
            _ if text.ends_with(['j', 'J']) => Draft::new(Kind::ComplexConstant, span),
            _ => Draft::new(Kind::FloatConstant, span),
        });
    }

    pub(super) fn boolean_chain(&mut self, node: Node, span: Span) {
        let operator_of = |node: Node| {
            self.children(node)
                .next()
                .map_or("", |left| self.written(left.last_token + 1))
        };
        let operator = operator_of(node);
        let mut operands = SmallVec::<[Node; 8]>::new();
        let mut left = node;
        while left.production == mapping::BOOLEAN_OPERATOR && operator_of(left) == operator {
            let mut children = self.children(left);
            let (Some(first), Some(second)) = (children.next(), children.next()) else {
                break;
            };
            operands.push(second);
            left = first;
        }
        operands.push(left);
        let mark = self.drafts.mark();
        for operand in operands.into_iter().rev() {
            self.child(operand, field!(BoolOp.values));
        }
        self.drafts
            .close(mark, Draft::with_text(Kind::BoolOp, span, intern(operator)));
    }

    pub(super) fn comparison_chain(&mut self, node: Node, span: Span) {
        let mark = self.drafts.mark();
        let mut field = field!(Compare.left);
        for operand in self.children(node) {
            self.child(operand, field);
            field = field!(Compare.comparators);
            if operand.last_token == node.last_token {
                break;
            }
            let first = operand.last_token + 1;
            let (operator, last) = match (self.written(first), self.written(first + 1)) {
                ("is", "not") => ("is not", first + 1),
                ("not", _) => ("not in", first + 1),
                (operator, _) => (operator, first),
            };
            let span = Span::new(self.token(first).span.start, self.token(last).span.end);
            self.drafts.push(
                Draft::with_text(Kind::Word, span, intern(operator)).in_field(field!(Compare.ops)),
            );
        }
        self.drafts.close(mark, Draft::new(Kind::Compare, span));
    }

    pub(super) fn parentheses(&mut self, node: Node, (mark, mut tuple): (usize, Draft)) {
        let has_comma = self.token(node.last_token - 1).kind == TokenKind::Comma;
        match &mut self.drafts.stack[mark..] {
            [only] if !has_comma => only.parenthesised = true,
            _ => {
                tuple.parenthesised = true;
                self.drafts.close(mark, tuple);
            }
        }
    }

    /// The index of `a[*b]` is a tuple, though it has no comma.
    pub(super) fn starred_index(&mut self, _: Node, (mark, subscript): (usize, Draft)) {
        if let Some(index) = self
            .drafts
            .stack
            .pop_if(|index| index.is_bare(Kind::Starred))
        {
            self.drafts.push(index.in_field(field!(Tuple.elts)));
            self.drafts.close(
                self.drafts.mark() - 1,
                Draft::new(Kind::Tuple, index.span).in_field(index.field),
            );
        }
        self.drafts.close(mark, subscript);
    }

    /// The grammar reads `a := b if c else d` as `(a := b) if c else d`.
    pub(super) fn walrus_outermost(&mut self, _: Node, (mark, mut conditional): (usize, Draft)) {
        let mut walrus = self.drafts.stack[mark];
        let (true, &[target, value]) = (
            walrus.is_bare(Kind::NamedExpr),
            self.drafts.children(&walrus),
        ) else {
            return self.drafts.close(mark, conditional);
        };
        walrus.span = conditional.span;
        conditional.span.start = self.start_after(target.span.end, 1);
        self.drafts.stack[mark] = value.in_field(field!(IfExp.body));
        self.drafts
            .close(mark, conditional.in_field(field!(NamedExpr.value)));
        self.drafts.push(target);
        self.drafts.close(mark, walrus);
    }

    /// The grammar reads `await a ** b` as `await (a ** b)`.
    pub(super) fn await_before_power(&mut self, node: Node, (mark, mut awaited): (usize, Draft)) {
        let mut power = self.drafts.stack[mark];
        let base = self
            .children(node)
            .next()
            .and_then(|power| self.children(power).next());
        let (true, &[left, right], Some(base)) = (
            power.is_bare(Kind::BinOp),
            self.drafts.children(&power),
            base,
        ) else {
            return self.drafts.close(mark, awaited);
        };
        power.span = awaited.span;
        awaited.span.end = self.span(base).end;
        self.drafts.stack[mark] = left.in_field(field!(Await.value));
        self.drafts
            .close(mark, awaited.in_field(field!(BinOp.left)));
        self.drafts.push(right);
        self.drafts.close(mark, power);
    }

    /// Moves each `if` of a comprehension into the `for` before it.
    pub(super) fn attach_conditions(&mut self, node: Node, (mark, comprehension): (usize, Draft)) {
        let leading = if comprehension.kind == Kind::DictComp {
            2
        } else {
            1
        };
        if self.drafts.mark() > mark + leading + 1 {
            let clauses = self.drafts.stack.split_off(mark + leading);
            let ends: Vec<u32> = self
                .children(node)
                .skip(1)
                .map(|clause| self.span(clause).end)
                .collect();
            let mut seen = 0;
            for run in clauses.chunk_by(|_, next| next.kind != Kind::Comprehension) {
                seen += run.len();
                let mut clause = run[0];
                clause.span.end = ends.get(seen - 1).copied().unwrap_or(clause.span.end);
                let inner = self.drafts.reopen(&clause);
                self.drafts.stack.extend(
                    run[1..]
                        .iter()
                        .map(|test| test.in_field(field!(Comprehension.ifs))),
                );
                self.drafts.close(inner, clause);
            }
        }
        self.drafts.close(mark, comprehension);
    }

    /// Where the token starts that comes `skipped` tokens after the offset.
    fn start_after(&self, offset: u32, skipped: usize) -> u32 {
        let next = self
            .tokens
            .partition_point(|token| token.span.start < offset);
        self.tokens
            .get(next + skipped)
            .map_or(offset, |token| token.span.start)
    }
}

fn integer_value(text: &str) -> Option<u64> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let add = |value: u64, digit| {
        Some(value * u64::from(radix) + u64::from(digit)).filter(|value| *value < INTEGER_LIMIT)
    };
    digits
        .chars()
        .filter_map(|digit| digit.to_digit(radix))
        .try_fold(0, add)
}
