//! The shaper of strings: it joins adjacent literals, and builds f-strings and t-strings from their parts.

use super::escapes::Style;
use super::{Shaper, mapping};
use crate::syntax::concrete::Node;
use crate::syntax::draft::{Draft, field};
use crate::syntax::input::{Token, TokenKind};
use crate::syntax::intern::intern;
use crate::syntax::{Kind, Span};

/// The `conversion` of a field that has none.
const NO_CONVERSION: u32 = -1_i32 as u32;

/// Literal text that is waiting to become a constant.
#[derive(Default)]
struct Text {
    value: String,
    span: Option<Span>,
}

impl Text {
    fn extend_to(&mut self, span: Span) {
        self.span = Some(Span::new(self.span.unwrap_or(span).start, span.end));
    }
}

impl Shaper<'_> {
    pub(super) fn string(&mut self, node: Node, span: Span) {
        let first = self.written(node.first_token);
        let style = Style::of(first);
        let constant = if style.bytes {
            Kind::BytesConstant
        } else {
            Kind::StrConstant
        };
        if node.first_token == node.last_token
            && !style.bytes
            && memchr::memchr(b'\\', first.as_bytes()).is_none()
        {
            // Most docstrings are never read.
            let is_docstring = style.quotes == 3
                && (node.first_token == 1 || self.before(node).kind == TokenKind::BlockColon);
            return self.drafts.push(if is_docstring {
                Draft::verbatim(constant, span)
            } else {
                Draft::with_text(constant, span, intern(style.content(first)))
            });
        }

        let (mark, mut text, mut formatted) = (self.drafts.mark(), Text::default(), false);
        let is_single = node.production == mapping::STRING;
        for literal in is_single
            .then_some(node)
            .into_iter()
            .chain(self.children(node).filter(|_| !is_single))
        {
            let token = self.token(literal.first_token);
            let own = Style::of(token.text(self.source));
            if own.bytes != style.bytes {
                self.faults
                    .report(span, "bytes and a string cannot be joined");
            } else if own.template != style.template {
                self.faults
                    .report(span, "a t-string can be joined only to another t-string");
            }
            formatted |= own.formatted;
            if own.formatted {
                self.parts(literal, own, &mut text);
            } else {
                self.add_text(&mut text, token, own.content(token.text(self.source)), own);
            }
        }
        if !formatted {
            return self
                .drafts
                .push(Draft::with_text(constant, span, intern(&text.value)));
        }
        if style.template {
            self.faults.needs(14, span, "a t-string");
        }
        self.flush(&mut text);
        self.drafts.close(
            mark,
            Draft::new(
                if style.template {
                    Kind::TemplateStr
                } else {
                    Kind::JoinedStr
                },
                span,
            ),
        );
    }

    fn add_text(&mut self, text: &mut Text, token: Token, content: &str, style: Style) {
        text.extend_to(token.span);
        if let Err(message) = style.unescape(content, &mut text.value) {
            self.faults.report(token.span, message);
        }
    }

    fn flush(&mut self, text: &mut Text) {
        if let Some(span) = text.span.take().filter(|_| !text.value.is_empty()) {
            self.drafts.push(Draft::with_text(
                Kind::StrConstant,
                span,
                intern(&text.value),
            ));
            text.value.clear();
        }
    }

    /// Reads the text and the fields of an f-string or of a format specification.
    fn parts(&mut self, node: Node, style: Style, text: &mut Text) {
        let mut next = node.first_token + 1;
        let mut children = self.children(node);
        loop {
            let token = self.token(next);
            if token.kind == TokenKind::FormatText {
                self.add_text(text, token, token.text(self.source), style);
                next += 1;
            } else if token.kind == TokenKind::FieldStart
                && let Some(field) = children.find(|child| child.first_token == next)
            {
                self.replacement_field(field, style, text);
                next = field.last_token + 1;
            } else {
                return;
            }
        }
    }

    fn replacement_field(&mut self, node: Node, style: Style, text: &mut Text) {
        let mut children = self.children(node);
        let (Some(value), specification) = (children.next(), children.next()) else {
            return;
        };
        let span = self.span(node);
        let mut next = value.last_token + 1;
        let written = Span::new(span.start + 1, self.token(next).span.start);
        let mut conversion = NO_CONVERSION;
        if self.token(next).kind == TokenKind::FieldDebug {
            next += 1;
            let echoed = Span::new(written.start, self.token(next).span.start);
            text.extend_to(echoed);
            text.value
                .push_str(self.source.get(echoed.range()).unwrap_or_default());
            if specification.is_none() {
                conversion = u32::from(b'r');
            }
        }
        if self.token(next).kind == TokenKind::FieldConversion {
            conversion = self
                .written(next)
                .bytes()
                .last()
                .map_or(NO_CONVERSION, u32::from);
        }
        self.flush(text);

        let (draft, specification_field) = if style.template {
            let written = intern(
                self.source
                    .get(written.range())
                    .unwrap_or_default()
                    .trim_end(),
            );
            (
                Draft::new(Kind::Interpolation, span).with_values([written.index(), conversion]),
                field!(Interpolation.format_spec),
            )
        } else {
            (
                Draft::new(Kind::FormattedValue, span).with_values([conversion, 0]),
                field!(FormattedValue.format_spec),
            )
        };
        let mark = self.drafts.mark();
        self.child(value, field!(FormattedValue.value));
        if let Some(specification) = specification {
            let inner = self.drafts.mark();
            self.parts(
                specification,
                Style {
                    template: false,
                    ..style
                },
                text,
            );
            self.flush(text);
            let span = Span::new(
                self.token(specification.first_token).span.start,
                span.end - 1,
            );
            self.drafts.close(
                inner,
                Draft::new(Kind::JoinedStr, span).in_field(specification_field),
            );
        }
        self.drafts.close(mark, draft);
    }
}
