//! The shapers of parameter lists and of lists of type parameters.

use super::{Shaper, mapping};
use crate::syntax::concrete::Node;
use crate::syntax::draft::{Draft, field};
use crate::syntax::input::TokenKind;
use crate::syntax::{Kind, Span};

/// How far a parameter list has been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Start,
    AfterSlash,
    AfterStar,
    AfterDoubleStar,
}

impl Shaper<'_> {
    pub(super) fn no_parameters(&mut self, node: Node, (mark, lambda): (usize, Draft)) {
        if self.drafts.mark() == mark + 1 {
            let end = self.token(node.first_token).span.end;
            self.drafts.push(
                Draft::new(Kind::Arguments, Span::new(end, end)).in_field(field!(Lambda.args)),
            );
        }
        self.drafts.close(mark, lambda);
    }

    pub(super) fn parameters(&mut self, node: Node, span: Span) {
        let mark = self.drafts.mark();
        let (mut section, mut has_default) = (Section::Start, false);
        let mut children = self.children(node);
        while let Some(parameter) = children.next() {
            let lead = self.written(parameter.first_token);
            let complaint = match (lead, section) {
                ("(", _) => Some("a parameter cannot be a tuple"),
                (_, Section::AfterDoubleStar) => Some("no parameter can follow the one with `**`"),
                ("*", Section::AfterStar) => Some("only one parameter can have a `*`"),
                ("/", Section::AfterSlash | Section::AfterStar) => {
                    Some("`/` can stand only once, and before `*`")
                }
                ("/", _) if self.drafts.mark() == mark => Some("`/` must follow a parameter"),
                _ => None,
            };
            if let Some(complaint) = complaint {
                self.faults.report(self.span(parameter), complaint);
            }
            match lead {
                "(" => {}
                "/" if complaint.is_some() => {}
                "/" => {
                    section = Section::AfterSlash;
                    for earlier in self.drafts.stack[mark..]
                        .iter_mut()
                        .filter(|draft| draft.field == field!(Arguments.args))
                    {
                        earlier.field = field!(Arguments.posonlyargs);
                    }
                }
                "*" if parameter.production == mapping::KEYWORD_SEPARATOR => {
                    section = section.max(Section::AfterStar);
                    if children
                        .peek()
                        .is_none_or(|next| self.written(next.first_token) == "**")
                    {
                        self.faults.report(
                            self.span(parameter),
                            "a named parameter must follow a bare `*`",
                        );
                    }
                }
                "*" if complaint.is_none() => {
                    section = Section::AfterStar;
                    self.parameter(parameter, field!(Arguments.vararg));
                }
                "**" if complaint.is_none() => {
                    section = Section::AfterDoubleStar;
                    self.parameter(parameter, field!(Arguments.kwarg));
                }
                _ if section >= Section::AfterStar => match self
                    .parameter(parameter, field!(Arguments.kwonlyargs))
                {
                    Some(default) => self.child(default, field!(Arguments.kw_defaults)),
                    None => self.no_default(parameter, Kind::Absent, field!(Arguments.kw_defaults)),
                },
                _ => {
                    match self.parameter(parameter, field!(Arguments.args)) {
                        Some(default) => {
                            has_default = true;
                            self.child(default, field!(Arguments.defaults));
                        }
                        None if has_default => {
                            self.faults.report(self.span(parameter), "a parameter without a default cannot follow one that has a default");
                            // The earlier defaults must stay beside their own parameters.
                            self.no_default(parameter, Kind::Invalid, field!(Arguments.defaults));
                        }
                        None => {}
                    }
                }
            }
        }
        self.drafts.close(mark, Draft::new(Kind::Arguments, span));
    }

    fn no_default(&mut self, parameter: Node, kind: Kind, field: u8) {
        let end = self.span(parameter).end;
        self.drafts
            .push(Draft::new(kind, Span::new(end, end)).in_field(field));
    }

    /// Pushes the `arg`, and gives its default.
    fn parameter(&mut self, node: Node, field: u8) -> Option<Node> {
        let name = node.first_token + u32::from(self.written(node.first_token).starts_with('*'));
        let mut arg = Draft::with_text(Kind::Arg, self.token(name).span, self.name_at(name));
        let next = self.token(name + 1);
        if name < node.last_token && !matches!(next.kind, TokenKind::Colon | TokenKind::Equal) {
            self.faults
                .report(next.span, "a parameter must be a plain name");
        }
        let mark = self.drafts.mark();
        if let Some(annotation) = self
            .children(node)
            .find(|child| child.production == mapping::TYPE)
        {
            arg.span.end = self.span(annotation).end;
            self.child(annotation, field!(Arg.annotation));
        }
        self.drafts.close(mark, arg.in_field(field));
        let has_default = matches!(
            node.production,
            mapping::DEFAULT_PARAMETER | mapping::TYPED_DEFAULT_PARAMETER
        );
        self.children(node).last().filter(|_| has_default)
    }

    pub(super) fn type_parameters(&mut self, node: Node, span: Span) {
        if self.written(node.first_token.wrapping_sub(2)) != "type" {
            self.faults.needs(12, span, "a list of type parameters");
        }
        for parameter in self.children(node) {
            self.type_parameter(parameter);
        }
    }

    /// In the condensed text, `T: bound = default` is `T: bound: default`.
    fn type_parameter(&mut self, node: Node) {
        let mut parts = Vec::new();
        let mut unread = vec![node];
        while let Some(part) = unread.pop() {
            match self
                .children(part)
                .next()
                .filter(|inner| inner.production == mapping::CONSTRAINED_TYPE)
            {
                Some(pair) => unread.extend(self.children(pair)),
                None => parts.push(part),
            }
        }
        let Some(head) = parts.pop() else { return };
        let (kind, default_field, name) = match self.written(head.first_token) {
            "*" => (
                Kind::TypeVarTuple,
                field!(TypeVarTuple.default_value),
                head.first_token + 1,
            ),
            "**" => (
                Kind::ParamSpec,
                field!(ParamSpec.default_value),
                head.first_token + 1,
            ),
            _ => (
                Kind::TypeVar,
                field!(TypeVar.default_value),
                head.first_token,
            ),
        };
        if name != head.last_token || self.token(name).kind != TokenKind::Name {
            return self
                .faults
                .report(self.span(head), "a type parameter must be a plain name");
        }
        let draft = Draft::with_text(kind, self.span(node), self.name_at(name));
        let mark = self.drafts.mark();
        if let Some(bound) = parts
            .pop_if(|part| kind == Kind::TypeVar && self.before(*part).kind == TokenKind::Colon)
        {
            self.child(bound, field!(TypeVar.bound));
        }
        if let Some(default) = parts.pop_if(|part| self.before(*part).kind == TokenKind::Default) {
            self.faults
                .needs(13, self.span(default), "a default for a type parameter");
            self.child(default, default_field);
        }
        if let Some(extra) = parts.pop() {
            self.faults.report(
                self.span(extra),
                "only a type variable can have a bound, and only one, before its default",
            );
        }
        self.drafts.close(mark, draft);
    }
}
