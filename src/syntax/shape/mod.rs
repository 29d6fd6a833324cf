//! Turns tree-sitter's nodes into those of `ast`, as `queries/*.scm` say.
//!
//! A pattern's captures fill the fields of a new node. The forms that no pattern can express have a
//! *shaper*, which builds the node alone, or a *repair*, which mends what the pattern built. Both
//! are the methods that the queries name, in this folder's other files.

pub mod escapes;
mod expressions;
pub mod mapping;
mod parameters;
mod patterns;
mod statements;
mod strings;

use mapping::{Action, Capture, Production, Treatment};

use super::concrete::{Children, Concrete, Node};
use super::draft::{Context, Draft, Drafts};
use super::fault::Faults;
use super::input::{Token, TokenKind};
use super::intern::{intern, intern_name};
use super::{Kind, Span};
use crate::symbol::Symbol;

/// Pushes the statements of a parsed text onto the stack of `drafts`.
pub fn shape(
    source: &str,
    concrete: &Concrete,
    tokens: &mut [Token],
    drafts: &mut Drafts,
    faults: &mut Faults,
) {
    let mut shaper = Shaper {
        source,
        concrete,
        tokens,
        drafts,
        faults,
        captured: Vec::new(),
    };
    shaper.node(concrete.root());
    for token in tokens
        .iter()
        .filter(|token| matches!(token.kind, TokenKind::Unpack | TokenKind::Binding))
    {
        faults.report(token.span, format!("unexpected `{}`", token.text(source)));
    }
}

pub struct Shaper<'a> {
    source: &'a str,
    concrete: &'a Concrete,
    tokens: &'a mut [Token],
    drafts: &'a mut Drafts,
    faults: &'a mut Faults,
    /// The captures of the patterns that are being applied.
    captured: Vec<(Capture, Node)>,
}

impl<'a> Shaper<'a> {
    /// Pushes what `node` becomes: one draft, or for a block or the like, any number.
    fn node(&mut self, node: Node) {
        if node.next - node.index < 32 {
            self.node_on_this_stack(node);
        } else {
            stacker::maybe_grow(512 << 10, 4 << 20, || self.node_on_this_stack(node));
        }
    }

    fn node_on_this_stack(&mut self, node: Node) {
        let span = self.span(node);
        if self.before(node).kind == TokenKind::Unpack && takes_star(node.production) {
            self.tokens[node.first_token as usize - 1].kind = TokenKind::Star;
            let mark = self.drafts.mark();
            self.child(node, 0);
            return self.drafts.close(mark, Draft::new(Kind::Starred, span));
        }
        if node.production == mapping::NOT_OPERATOR
            && self.token(node.first_token).kind == TokenKind::Guard
            && let Some(guarded) = self.children(node).last()
        {
            return self.node(guarded);
        }
        let base = self.captured.len();
        for rule in node.production.table().rules {
            if mapping::matches(self.concrete, node, rule.steps, &mut self.captured) {
                self.apply(&rule.action, node, span, base);
                return self.captured.truncate(base);
            }
            self.captured.truncate(base);
        }
        self.reject(node, "invalid syntax");
    }

    #[inline]
    fn apply(&mut self, action: &Action, node: Node, span: Span, base: usize) {
        match *action {
            Action::Shape(shaper) => shaper(self, node, span),
            Action::Splice => {
                for index in base..self.captured.len() {
                    self.node(self.captured[index].1);
                }
            }
            Action::Build {
                blank: mut draft,
                own,
                repair,
            } => {
                draft.span = span;
                let mark = self.drafts.mark();
                self.captured
                    .extend(own.iter().map(|capture| (*capture, node)));
                let mut index = base;
                while index < self.captured.len() {
                    index += self.fill(&mut draft, index);
                }
                match repair {
                    Some(repair) => repair(self, node, (mark, draft)),
                    None => self.drafts.close(mark, draft),
                }
            }
        }
    }

    /// Fills a field of `draft` from the capture at `index`, and tells how many captures that took.
    #[inline]
    fn fill(&mut self, draft: &mut Draft, index: usize) -> usize {
        let (
            Capture {
                index: field,
                treatment,
            },
            node,
        ) = self.captured[index];
        match treatment {
            Treatment::Node if node.production == Production::TOKEN => {
                self.drafts
                    .push(Draft::new(Kind::Absent, self.span(node)).in_field(field));
            }
            Treatment::Node => self.child(node, field),
            Treatment::Target(context) => self.target(node, field, context),
            Treatment::Word => {
                let word = Draft::with_text(Kind::Word, self.span(node), self.text(node));
                self.drafts.push(word.in_field(field));
            }
            Treatment::Group(kind) => return self.group(kind, field, index),
            Treatment::Text => draft.values[usize::from(field)] = self.text(node).index(),
            Treatment::Flag => draft.values[usize::from(field)] = 1,
            Treatment::Length => {
                draft.values[usize::from(field)] = self.text(node).as_str().len() as u32
            }
        }
        1
    }

    /// The captures of one field from `index` on become one node of that kind, if there is a comma.
    fn group(&mut self, kind: Kind, field: u8, index: usize) -> usize {
        let same = |(capture, _): &&(Capture, Node)| capture.treatment == Treatment::Group(kind);
        let count = self.captured[index..].iter().take_while(same).count();
        let (first, last) = (self.captured[index].1, self.captured[index + count - 1].1);
        let comma =
            Some(self.token(last.last_token + 1)).filter(|next| next.kind == TokenKind::Comma);
        if count == 1 && comma.is_none() {
            self.child(first, field);
            return 1;
        }
        let span = Span::new(
            self.span(first).start,
            comma.map_or(self.span(last), |comma| comma.span).end,
        );
        let mark = self.drafts.mark();
        for item in index..index + count {
            self.child(self.captured[item].1, 0);
        }
        self.drafts
            .close(mark, Draft::new(kind, span).in_field(field));
        count
    }

    /// Pushes what `node` becomes, as a field of the node that is being built.
    #[inline]
    fn child(&mut self, node: Node, field: u8) {
        let mark = self.drafts.mark();
        self.node(node);
        self.drafts.assign(mark, field);
    }

    fn target(&mut self, node: Node, field: u8, context: Context) {
        self.child(node, field);
        let target = self.drafts.pop();
        let target = self.in_context(target, context);
        self.drafts.push(target);
    }

    /// Makes an expression a target, or `Invalid` if it cannot be one.
    fn in_context(&mut self, mut draft: Draft, context: Context) -> Draft {
        match draft.kind {
            Kind::Name | Kind::Attribute | Kind::Subscript | Kind::Invalid => {}
            Kind::Tuple | Kind::List | Kind::Starred
                if (draft.kind, context) != (Kind::Starred, Context::Del) =>
            {
                for index in draft.children() {
                    self.drafts.pool[index] = self.in_context(self.drafts.pool[index], context);
                }
            }
            _ => {
                let verb = if context == Context::Del {
                    "deleted"
                } else {
                    "assigned to"
                };
                self.faults
                    .report(draft.span, format!("this expression cannot be {verb}"));
                return Draft::new(Kind::Invalid, draft.span).in_field(draft.field);
            }
        }
        draft.context = context;
        draft
    }

    /// Reports `node`, and pushes an `Invalid` in its place.
    fn reject(&mut self, node: Node, message: &str) {
        let span = self.span(node);
        self.faults.report(span, message);
        for token in self
            .tokens
            .get_mut(node.first_token as usize..=node.last_token as usize)
            .unwrap_or_default()
        {
            token.kind = TokenKind::Invalid;
        }
        self.drafts.push(Draft::new(Kind::Invalid, span));
    }

    #[inline]
    fn children(&self, node: Node) -> Children<'a> {
        self.concrete.children(node)
    }

    /// Past either end there is a semicolon.
    #[inline]
    fn token(&self, index: u32) -> Token {
        self.tokens
            .get(index as usize)
            .copied()
            .unwrap_or(self.tokens[0])
    }

    #[inline]
    fn before(&self, node: Node) -> Token {
        self.token(node.first_token.wrapping_sub(1))
    }

    fn written(&self, token: u32) -> &'a str {
        self.token(token).text(self.source)
    }

    /// With the star before it, unless a `Starred` has taken that. So ask before building the children.
    #[inline]
    fn span(&self, node: Node) -> Span {
        let first = Some(self.before(node)).filter(|before| before.kind == TokenKind::Unpack);
        Span::new(
            first.unwrap_or(self.token(node.first_token)).span.start,
            self.token(node.last_token).span.end,
        )
    }

    /// The name, dotted name or operator that `node` is, without spaces.
    #[inline]
    fn text(&mut self, node: Node) -> Symbol {
        if node.first_token != node.last_token {
            return intern_name(
                &(node.first_token..=node.last_token)
                    .map(|token| self.written(token))
                    .collect::<String>(),
            );
        }
        if node.production == mapping::IDENTIFIER || node.production == mapping::DOTTED_NAME {
            return self.name_at(node.first_token);
        }
        intern(self.written(node.first_token))
    }

    /// The grammar takes a keyword for a name where no keyword can stand.
    #[inline]
    fn name_at(&mut self, token: u32) -> Symbol {
        let (Token { kind, span }, text) = (self.token(token), self.written(token));
        if kind != TokenKind::Name {
            self.faults.report(span, format!("unexpected `{text}`"));
        }
        intern_name(text)
    }
}

/// A star belongs to the widest expression that follows it. These are wider than that.
fn takes_star(production: Production) -> bool {
    use mapping::*;
    !matches!(
        production,
        MODULE
            | BLOCK
            | DECORATED_DEFINITION
            | CASE_PATTERN
            | FOR_IN_CLAUSE
            | IF_CLAUSE
            | ASSIGNMENT
            | AUGMENTED_ASSIGNMENT
            | EXPRESSION_LIST
            | PATTERN_LIST
            | WITH_CLAUSE
            | SLICE
            | KEYWORD_ARGUMENT
            | DICTIONARY_SPLAT
    ) && !starts_line(production.table().name)
}
