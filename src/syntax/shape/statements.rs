//! The shapers and repairs of statements.

use super::{Shaper, mapping};
use crate::syntax::concrete::Node;
use crate::syntax::draft::{Context, Draft, field};
use crate::syntax::input::TokenKind;
use crate::syntax::intern::intern;
use crate::syntax::{Kind, Span};

impl Shaper<'_> {
    pub(super) fn assignment_chain(&mut self, node: Node, span: Span) {
        let mark = self.drafts.mark();
        let mut rest = node;
        while rest.production == mapping::ASSIGNMENT {
            let mut children = self.children(rest);
            let (Some(target), Some(value)) = (children.next(), children.next()) else {
                break;
            };
            if value.production == mapping::TYPE {
                break;
            }
            self.target(target, field!(Assign.targets), Context::Store);
            rest = value;
        }
        self.child(rest, field!(Assign.value));
        self.drafts.close(mark, Draft::new(Kind::Assign, span));
    }

    pub(super) fn simple_target(&mut self, _: Node, (mark, mut assignment): (usize, Draft)) {
        assignment.values[0] = u32::from(self.drafts.stack[mark].is_bare(Kind::Name));
        self.drafts.close(mark, assignment);
    }

    pub(super) fn drop_equals_sign(&mut self, _: Node, (mark, mut assignment): (usize, Draft)) {
        assignment.values[0] = intern(assignment.text().trim_end_matches('=')).index();
        self.drafts.close(mark, assignment);
    }

    /// Moves all that follows each `elif` into its `orelse`.
    pub(super) fn nest_elifs(&mut self, node: Node, (mark, statement): (usize, Draft)) {
        const ORELSE: u8 = field!(If.orelse);
        let count = self
            .children(node)
            .filter(|child| child.production == mapping::ELIF_CLAUSE)
            .count();
        let first = mark + self.drafts.stack[mark..].partition_point(|child| child.field < ORELSE);
        for index in (first..first + count).rev() {
            let mut elif = self.drafts.stack.remove(index);
            elif.span.end = statement.span.end;
            self.drafts.reopen(&elif);
            self.drafts.close(index, elif);
        }
        self.drafts.close(mark, statement);
    }

    pub(super) fn starred_handlers(&mut self, node: Node, (mark, mut statement): (usize, Draft)) {
        let mut first_is_starred = None;
        for handler in self
            .children(node)
            .filter(|child| child.production == mapping::EXCEPT_CLAUSE)
        {
            let starred = self.token(handler.first_token + 1).kind == TokenKind::Star;
            let keyword = self.token(handler.first_token).span;
            if starred && first_is_starred.is_none() {
                statement.kind = Kind::TryStar;
                self.faults.needs(11, keyword, "`except*`");
            }
            if *first_is_starred.get_or_insert(starred) != starred {
                self.faults
                    .report(keyword, "one `try` cannot have both `except` and `except*`");
            }
        }
        self.drafts.close(mark, statement);
    }

    pub(super) fn handler_name(&mut self, node: Node, (mark, mut handler): (usize, Draft)) {
        let mut header = (node.first_token..node.last_token)
            .take_while(|&token| self.token(token).kind != TokenKind::BlockColon);
        let binding = header.find(|&token| self.token(token).kind == TokenKind::Binding);
        let classes = self
            .drafts
            .stack
            .get(mark)
            .copied()
            .filter(|first| first.field == field!(ExceptHandler.type));
        if let Some(binding) = binding.filter(|_| classes.is_some()) {
            self.tokens[binding as usize].kind = TokenKind::As;
            handler.values[0] = self.name_at(binding + 1).index();
        }
        match classes.filter(|classes| classes.is_bare(Kind::Tuple)) {
            Some(classes) if binding.is_some() => {
                self.faults.report(
                    classes.span,
                    "before `as`, several exception classes need parentheses",
                );
            }
            Some(classes) => self.faults.needs(
                14,
                classes.span,
                "a list of exception classes without parentheses",
            ),
            None => {}
        }
        self.drafts.close(mark, handler);
    }

    /// In the condensed text a target is an item of its own, so it is joined to the one before.
    pub(super) fn with_items(&mut self, node: Node, span: Span) {
        let mut values: Vec<Node> = self
            .children(node)
            .filter_map(|item| self.children(item).next())
            .collect();
        if let [only] = values[..]
            && only.production == mapping::TUPLE
            && only.next > only.index + 1
        {
            values = self.children(only).collect();
        }
        let parenthesised = values
            .first()
            .is_some_and(|first| first.first_token > node.first_token);
        if !parenthesised && self.token(node.last_token).kind == TokenKind::Comma {
            self.faults.report(
                self.token(node.last_token).span,
                "a trailing comma needs parentheses around the items",
            );
        }
        let has_targets = values
            .iter()
            .any(|value| self.before(*value).kind == TokenKind::Binding);
        let has_comma =
            values.len() > 1 || self.token(node.last_token - 1).kind == TokenKind::Comma;
        let is_no_manager = |value: &Node| {
            value.production == mapping::NAMED_EXPRESSION
                || self.before(*value).kind == TokenKind::Unpack
        };
        if parenthesised && has_comma && !has_targets && values.iter().any(is_no_manager) {
            return self.with_tuple(&values, span);
        }
        if parenthesised && has_targets {
            self.faults
                .needs(9, span, "a `with` whose items stand in parentheses");
        }
        let mut values = values.into_iter().peekable();
        while let Some(manager) = values.next() {
            let (mark, mut span) = (self.drafts.mark(), self.span(manager));
            self.child(manager, field!(WithItem.context_expr));
            self.drafts.stack[mark].parenthesised |=
                parenthesised && !has_targets && self.drafts.stack[mark].kind != Kind::Starred;
            let binding = manager.last_token + 1;
            if let Some(target) = values.next_if(|_| self.token(binding).kind == TokenKind::Binding)
            {
                self.tokens[binding as usize].kind = TokenKind::As;
                span.end = self.span(target).end;
                self.target(target, field!(WithItem.optional_vars), Context::Store);
            }
            self.drafts.close(mark, Draft::new(Kind::WithItem, span));
        }
    }

    /// `with (a, *b):` has one item, which is a tuple.
    fn with_tuple(&mut self, values: &[Node], span: Span) {
        let mark = self.drafts.mark();
        for &value in values {
            self.child(value, field!(Tuple.elts));
        }
        let mut tuple = Draft::new(Kind::Tuple, span).in_field(field!(WithItem.context_expr));
        tuple.parenthesised = true;
        self.drafts.close(mark, tuple);
        self.drafts.close(mark, Draft::new(Kind::WithItem, span));
    }

    pub(super) fn decorated(&mut self, node: Node, _: Span) {
        let mark = self.drafts.mark();
        for child in self.children(node) {
            self.node(child);
        }
        let definition = self.drafts.pop();
        match definition.kind {
            Kind::ClassDef => self.drafts.assign(mark, field!(ClassDef.decorator_list)),
            Kind::Invalid => self.drafts.stack.truncate(mark),
            _ => self.drafts.assign(mark, field!(FunctionDef.decorator_list)),
        }
        self.drafts.reopen(&definition);
        self.drafts.close(mark, definition);
    }
}
