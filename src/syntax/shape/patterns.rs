//! The shaper of the patterns of `case`.

use super::{Shaper, mapping};
use crate::syntax::concrete::Node;
use crate::syntax::draft::{ABSENT, Draft, field};
use crate::syntax::input::TokenKind;
use crate::syntax::intern::intern;
use crate::syntax::{Kind, Span};

impl Shaper<'_> {
    pub(super) fn case_pattern(&mut self, node: Node, _: Span) {
        self.pattern(node, 0);
    }

    fn pattern(&mut self, node: Node, field: u8) {
        let mark = self.drafts.mark();
        stacker::maybe_grow(512 << 10, 4 << 20, || self.any_pattern(node));
        self.drafts.assign(mark, field);
    }

    fn any_pattern(&mut self, node: Node) {
        let (mark, span) = (self.drafts.mark(), self.span(node));
        let (first, count) = (self.children(node).next(), self.children(node).count());
        let has_comma = self.token(node.last_token.wrapping_sub(1)).kind == TokenKind::Comma;
        let draft = match (node.production, first) {
            (mapping::CASE_PATTERN, Some(inner)) => return self.any_pattern(inner),
            (mapping::TUPLE_PATTERN, Some(inner)) if count == 1 && !has_comma => {
                return self.any_pattern(inner);
            }
            (mapping::TUPLE_PATTERN | mapping::LIST_PATTERN | mapping::UNION_PATTERN, _) => {
                for item in self.children(node) {
                    self.pattern(item, 0);
                }
                let is_union = node.production == mapping::UNION_PATTERN;
                Draft::new(
                    if is_union {
                        Kind::MatchOr
                    } else {
                        Kind::MatchSequence
                    },
                    span,
                )
            }
            (mapping::AS_PATTERN, Some(inner)) => {
                self.pattern(inner, field!(MatchAs.pattern));
                self.renaming(node, span)
            }
            (mapping::SPLAT_PATTERN, _) if self.written(node.first_token) == "*" => {
                self.capture(Kind::MatchStar, node, span)
            }
            (mapping::DOTTED_NAME, _) if count == 1 => self.capture(Kind::MatchAs, node, span),
            (mapping::TRUE | mapping::FALSE | mapping::NONE, _) => {
                Draft::with_text(Kind::MatchSingleton, span, self.text(node))
            }
            (mapping::CLASS_PATTERN, _) => self.class_pattern(node, span),
            (mapping::DICT_PATTERN, _) => self.mapping_pattern(node, span),
            _ => {
                self.pattern_value(node, field!(MatchValue.value));
                Draft::new(Kind::MatchValue, self.drafts.stack[mark].span)
            }
        };
        self.drafts.close(mark, draft);
    }

    /// A pattern that binds the last token of `node`, unless that is `_`.
    fn capture(&mut self, kind: Kind, node: Node, span: Span) -> Draft {
        match self.written(node.last_token) {
            "_" => Draft::new(kind, span),
            _ => Draft::with_text(kind, span, self.name_at(node.last_token)),
        }
    }

    fn renaming(&mut self, node: Node, span: Span) -> Draft {
        if self.written(node.last_token) == "_" {
            self.faults.report(
                self.token(node.last_token).span,
                "`_` cannot be bound by `as`",
            );
        }
        self.capture(Kind::MatchAs, node, span)
    }

    fn class_pattern(&mut self, node: Node, span: Span) -> Draft {
        let mut has_keyword = false;
        for argument in self.children(node) {
            // The grammar reads `name=a as b` as `(name=a) as b`.
            let renaming = self
                .children(argument)
                .next()
                .filter(|inner| inner.production == mapping::AS_PATTERN);
            let inner = self.children(renaming.unwrap_or(argument)).next();
            let inner = if renaming.is_some() {
                inner.and_then(|inner| self.children(inner).next())
            } else {
                inner
            };
            let keyword = inner.filter(|inner| inner.production == mapping::KEYWORD_PATTERN);
            if argument.production == mapping::DOTTED_NAME {
                self.pattern_value(argument, field!(MatchClass.cls));
            } else if let Some(keyword) = keyword {
                has_keyword = true;
                self.keyword_pattern(keyword, renaming);
            } else {
                if has_keyword {
                    self.faults.report(
                        self.span(argument),
                        "a positional pattern cannot follow a keyword pattern",
                    );
                }
                self.pattern(argument, field!(MatchClass.patterns));
            }
        }
        Draft::new(Kind::MatchClass, span)
    }

    fn keyword_pattern(&mut self, node: Node, renaming: Option<Node>) {
        let word = Draft::with_text(
            Kind::Word,
            self.token(node.first_token).span,
            self.name_at(node.first_token),
        );
        self.drafts
            .push(word.in_field(field!(MatchClass.kwd_attrs)));
        let mark = self.drafts.mark();
        self.pattern(
            self.children(node).last().unwrap_or(node),
            field!(MatchAs.pattern),
        );
        if let Some(renaming) = renaming {
            let span = Span::new(
                self.token(node.first_token + 2).span.start,
                self.span(renaming).end,
            );
            let draft = self.renaming(renaming, span);
            self.drafts.close(mark, draft);
        }
        self.drafts.assign(mark, field!(MatchClass.kwd_patterns));
    }

    fn mapping_pattern(&mut self, node: Node, span: Span) -> Draft {
        let mut mapping = Draft::new(Kind::MatchMapping, span);
        let mut children = self.children(node);
        while let Some(key) = children.next() {
            if mapping.values[0] != ABSENT {
                self.faults.report(
                    self.span(key),
                    "nothing can follow `**` in a mapping pattern",
                );
            }
            if self.token(key.last_token + 1).kind == TokenKind::Colon
                && let Some(value) = children.next()
            {
                if key.production == mapping::DOTTED_NAME && key.first_token == key.last_token {
                    self.faults.report(
                        self.span(key),
                        "the key of a mapping pattern is a literal or a dotted name",
                    );
                }
                self.pattern_value(key, field!(MatchMapping.keys));
                self.pattern(value, field!(MatchMapping.patterns));
            } else if self.written(key.first_token) == "**" && self.written(key.last_token) != "_" {
                mapping.values[0] = self.name_at(key.last_token).index();
            } else {
                self.faults.report(
                    self.span(key),
                    "the rest of a mapping pattern is written `**name`",
                );
            }
        }
        mapping
    }

    /// Pushes the expression that a literal or a dotted name in a pattern is.
    fn pattern_value(&mut self, node: Node, field: u8) {
        let (mark, span) = (self.drafts.mark(), self.span(node));
        let mut parts = self.children(node);
        match (node.production, parts.next()) {
            (mapping::INTEGER | mapping::FLOAT, _) => self.signed_number(node),
            (
                mapping::STRING
                | mapping::CONCATENATED_STRING
                | mapping::TRUE
                | mapping::FALSE
                | mapping::NONE,
                _,
            ) => self.node(node),
            (mapping::DOTTED_NAME, Some(first)) => {
                self.node(first);
                for name in parts {
                    let attribute = Draft::with_text(
                        Kind::Attribute,
                        Span::new(span.start, self.span(name).end),
                        self.text(name),
                    );
                    self.drafts.close(mark, attribute);
                }
            }
            (mapping::COMPLEX_PATTERN, Some(real)) => {
                self.signed_number(real);
                for imaginary in parts {
                    self.child(imaginary, field!(BinOp.right));
                }
                let is_imaginary = |token| self.written(token).ends_with(['j', 'J']);
                if is_imaginary(real.last_token) || !is_imaginary(node.last_token) {
                    self.faults.report(
                        span,
                        "a complex pattern is a real number and then an imaginary one",
                    );
                }
                self.drafts.close(
                    mark,
                    Draft::with_text(Kind::BinOp, span, intern(self.written(real.last_token + 1))),
                );
            }
            _ => self.reject(node, "this pattern cannot stand here"),
        }
        self.drafts.assign(mark, field);
    }

    /// The grammar leaves a minus sign outside the number's node.
    fn signed_number(&mut self, node: Node) {
        let (mark, sign) = (self.drafts.mark(), self.before(node));
        self.node(node);
        if sign.text(self.source) == "-" {
            self.drafts.assign(mark, field!(UnaryOp.operand));
            let span = Span::new(sign.span.start, self.span(node).end);
            self.drafts
                .close(mark, Draft::with_text(Kind::UnaryOp, span, intern("-")));
        }
    }
}
