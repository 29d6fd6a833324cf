//! Whether the parts of a node agree with one another, and whether its form is new.

use rustc_hash::FxHashSet;

use super::Checker;
use crate::syntax::Kind::*;
use crate::syntax::Span;
use crate::syntax::draft::{ABSENT, Context, Draft, Drafts, field};
use crate::syntax::fault::Faults;

impl Checker<'_> {
    #[inline]
    pub(super) fn form(&mut self, node: &Draft) {
        Form {
            source: self.source,
            drafts: self.drafts,
            faults: self.faults,
            node,
        }
        .check();
    }
}

struct Form<'a> {
    source: &'a str,
    drafts: &'a Drafts,
    faults: &'a mut Faults,
    node: &'a Draft,
}

impl<'a> Form<'a> {
    #[inline]
    fn check(&mut self) {
        match self.node.kind {
            Call => self.arguments(field!(Call.args), field!(Call.keywords)),
            ClassDef => {
                self.arguments(field!(ClassDef.bases), field!(ClassDef.keywords));
                self.type_parameters(field!(ClassDef.type_params));
                self.decorators(field!(ClassDef.decorator_list));
            }
            FunctionDef | AsyncFunctionDef => {
                self.type_parameters(field!(FunctionDef.type_params));
                self.decorators(field!(FunctionDef.decorator_list));
            }
            TypeAlias => {
                self.faults
                    .needs(12, self.keyword("type"), "the `type` statement");
                self.type_parameters(field!(TypeAlias.type_params));
            }
            Arguments => self.parameters(),
            AugAssign | AnnAssign => {
                if let Some(target) = self
                    .children()
                    .first()
                    .filter(|target| matches!(target.kind, Tuple | List))
                {
                    self.faults
                        .report(target.span, "this kind of assignment takes a single target");
                }
            }
            Tuple | List if self.node.context == Context::Store => self.one_star(),
            Dict => self.unpacked_items(),
            MatchSequence => self.one_star(),
            Subscript => self.bare_star(field!(Subscript.slice), 11, "a star in an index"),
            For | AsyncFor => {
                self.bare_star(field!(For.iter), 9, "a star after `in` without parentheses")
            }
            Raise if self.field(field!(Raise.exc)).is_empty() => {
                self.faults
                    .report(self.node.span, "`raise from` needs an exception to raise");
            }
            Import | ImportFrom => self.import(),
            Try | TryStar => self.handlers(),
            Match => self.cases(),
            MatchOr => self.reachable(
                self.children()
                    .split_last()
                    .map_or(&[], |(_, earlier)| earlier),
            ),
            MatchClass => {
                self.distinct(self.field(field!(MatchClass.kwd_attrs)).iter(), "attribute")
            }
            _ => {}
        }
    }

    fn children(&self) -> &'a [Draft] {
        self.drafts.children(self.node)
    }

    fn field(&self, field: u8) -> &'a [Draft] {
        self.drafts.field(self.node, field)
    }

    fn keyword(&self, keyword: &str) -> Span {
        Span::new(
            self.node.span.start,
            self.node.span.start + keyword.len() as u32,
        )
    }

    /// Reports each of `named` whose name an earlier one has.
    fn distinct(&mut self, named: impl Iterator<Item = &'a Draft> + Clone, what: &str) {
        let named = named.filter(|draft| draft.values[0] != ABSENT);
        let mut seen = FxHashSet::default();
        for (index, draft) in named.clone().enumerate() {
            // A short list is quicker to search than to hash.
            let repeats = named
                .clone()
                .take(index.min(16))
                .any(|earlier| earlier.values[0] == draft.values[0]);
            if repeats || (index >= 16 && !seen.insert(draft.values[0])) {
                self.faults.report(
                    draft.span,
                    format!("the {what} `{}` is repeated", draft.text()),
                );
            }
        }
    }

    fn arguments(&mut self, positional: u8, keywords: u8) {
        let keywords = self.field(keywords);
        let Some(first) = keywords.first() else {
            return;
        };
        let unpacked = keywords.iter().find(|keyword| keyword.values[0] == ABSENT);
        let misplaced = self.field(positional).iter().find(|argument| {
            let limit = if argument.kind == Starred {
                unpacked
            } else {
                Some(first)
            };
            limit.is_some_and(|keyword| keyword.span.start < argument.span.start)
        });
        if let Some(argument) = misplaced {
            self.faults.report(
                argument.span,
                "a positional argument cannot follow a keyword argument",
            );
        }
        self.distinct(keywords.iter(), "keyword argument");
    }

    fn parameters(&mut self) {
        let parameters = self.children().iter().filter(|child| child.kind == Arg);
        self.distinct(parameters.clone(), "parameter");
        for parameter in parameters {
            match self.drafts.children(parameter) {
                [star] if star.kind == Starred && parameter.field == field!(Arguments.vararg) => {
                    self.faults.needs(11, star.span, "a star in an annotation");
                }
                [star] if star.kind == Starred => {
                    self.faults.report(
                        star.span,
                        "only the annotation of a `*` parameter can be starred",
                    );
                }
                _ => {}
            }
        }
    }

    fn type_parameters(&mut self, field: u8) {
        let parameters = self.field(field);
        self.distinct(parameters.iter(), "type parameter");
        let has_default = |parameter: &&Draft| {
            let is_default = |child: &Draft| {
                parameter.kind != TypeVar || child.field == field!(TypeVar.default_value)
            };
            self.drafts.children(parameter).iter().any(is_default)
        };
        let mut after_default = parameters
            .iter()
            .skip_while(|parameter| !has_default(parameter));
        if let Some(parameter) = after_default.find(|parameter| !has_default(parameter)) {
            self.faults.report(
                parameter.span,
                "a type parameter without a default cannot follow one that has a default",
            );
        }
    }

    fn decorators(&mut self, field: u8) {
        for decorator in self.field(field) {
            let inner = |draft: &'a Draft| self.drafts.children(draft).first().unwrap_or(draft);
            let mut name = if decorator.kind == Call {
                inner(decorator)
            } else {
                decorator
            };
            while name.kind == Attribute {
                name = inner(name);
            }
            if !matches!(name.kind, Name | Invalid) {
                self.faults.needs(
                    9,
                    decorator.span,
                    "a decorator other than a dotted name or a call of one",
                );
            }
        }
    }

    fn unpacked_items(&mut self) {
        for (key, value) in self
            .field(field!(Dict.keys))
            .iter()
            .zip(self.field(field!(Dict.values)))
        {
            if key.kind == Absent && value.binds_loosely() {
                self.faults
                    .report(value.span, "what follows `**` needs parentheses");
            }
        }
    }

    fn one_star(&mut self) {
        if let Some(second) = self
            .children()
            .iter()
            .filter(|item| matches!(item.kind, Starred | MatchStar))
            .nth(1)
        {
            self.faults
                .report(second.span, "only one item can be starred");
        }
    }

    fn bare_star(&mut self, field: u8, minor: u8, feature: &str) {
        if let [tuple] = self.field(field)
            && tuple.is_bare(Tuple)
            && let Some(star) = self
                .drafts
                .children(tuple)
                .iter()
                .find(|item| item.kind == Starred)
        {
            self.faults.needs(minor, star.span, feature);
        }
    }

    fn import(&mut self) {
        let Span { end, .. } = self.node.span;
        if self.source[..end as usize].ends_with(',') {
            self.faults.report(
                Span::new(end - 1, end),
                "a trailing comma needs parentheses around the names",
            );
        }
        let is_dotted = |alias: &&Draft| self.node.kind == ImportFrom && alias.text().contains('.');
        if let Some(alias) = self.children().iter().find(is_dotted) {
            self.faults
                .report(alias.span, "`from` imports plain names, without dots");
        }
    }

    fn handlers(&mut self) {
        let handlers = self.field(field!(Try.handlers));
        for (index, handler) in handlers.iter().enumerate() {
            let keyword = Span::new(
                handler.span.start,
                handler.span.start + "except".len() as u32,
            );
            if !self
                .drafts
                .field(handler, field!(ExceptHandler.type))
                .is_empty()
            {
                continue;
            } else if self.node.kind == TryStar {
                self.faults
                    .report(keyword, "`except*` needs an exception class");
            } else if index + 1 < handlers.len() {
                self.faults
                    .report(keyword, "a bare `except` must come last");
            }
        }
    }

    fn cases(&mut self) {
        self.faults
            .needs(10, self.keyword("match"), "the `match` statement");
        let Some((_, earlier)) = self.field(field!(Match.cases)).split_last() else {
            return;
        };
        for case in earlier
            .iter()
            .filter(|case| self.drafts.field(case, field!(MatchCase.guard)).is_empty())
        {
            self.reachable(self.drafts.field(case, field!(MatchCase.pattern)));
        }
    }

    /// Reports those of `earlier` that leave nothing for the patterns after them.
    fn reachable(&mut self, earlier: &'a [Draft]) {
        for mut pattern in earlier {
            while matches!(pattern.kind, MatchAs | MatchOr)
                && let Some(last) = self.drafts.children(pattern).last()
            {
                pattern = last;
            }
            if pattern.kind == MatchAs {
                self.faults.report(
                    pattern.span,
                    "this pattern matches everything, so it must come last",
                );
            }
        }
    }
}
