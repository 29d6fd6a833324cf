//! Copies a module's tree into a [`Document`], with the rows of `tree_field` as further fields.

use std::fmt::Write;

use super::TreeOutcome;
use crate::datalog::runtime::{Machine, Value, View};
use crate::engine::finding::{Finding, Severity};
use crate::engine::worker::Worker;
use crate::syntax::{FieldValue, Kind, NodeId, Tree, operator_class};
use crate::tree::{Document, LiteralKind, Position, Record, Stored};

/// From here up, a reader that takes JSON's numbers for floats would round.
const EXACT_INTEGERS: i64 = 1 << 53;
/// The names that every node's JSON may have besides its fields.
const RESERVED: [&str; 5] = [
    "node",
    "lineno",
    "col_offset",
    "end_lineno",
    "end_col_offset",
];

pub fn document(worker: &mut Worker, root: Value) -> TreeOutcome<Document> {
    let tree = worker.tree(root);
    if let FieldValue::List(errors) = tree.field(NodeId::ROOT, "errors")
        && !errors.is_empty()
    {
        return Err(errors
            .iter()
            .map(|error| syntax_error(worker, root.with_index(error.0)))
            .collect());
    }
    let mut copier = Copier {
        tree,
        queue: vec![NodeId::ROOT],
        document: Document {
            path: worker.modules.file(root).display_path().into(),
            nodes: Vec::with_capacity(tree.node_count()),
            fields: Vec::with_capacity(4 * tree.node_count()),
        },
    };
    // By id, statements come in source order, so each finds the answers for those before it in the tables.
    let mut rows = vec![Value::EMPTY; tree.node_count()];
    let added = worker.rules.judgment("tree_field::rows");
    if let Some(added) = added.filter(|id| worker.signature(*id).arity == 1) {
        for (index, rows) in (0..).zip(&mut rows) {
            *rows = worker
                .ask(added, &[root.with_index(index)])
                .unwrap_or(Value::EMPTY);
        }
    }
    while let Some(&node) = copier.queue.get(copier.document.nodes.len()) {
        copier.copy(
            node,
            rows[node.index()],
            &worker.rules.catalog().numbering.constructors,
        );
    }
    Ok(copier.document)
}

fn syntax_error(worker: &mut Worker, node: Value) -> Finding {
    let (tree, id) = (worker.tree(node), NodeId(node.index()));
    let code = match tree.kind(id) {
        Kind::Unreadable => "unreadable-file",
        _ => "invalid-syntax",
    };
    Finding {
        location: worker.modules.location(node),
        code: code.to_owned(),
        severity: Severity::Error,
        message: text_of(tree, id, "message").to_owned(),
        labels: Vec::new(),
    }
}

fn text_of(tree: &Tree, node: NodeId, field: &str) -> &'static str {
    match tree.field(node, field) {
        FieldValue::Str(text) => text.as_str(),
        _ => "",
    }
}

struct Copier<'t> {
    tree: &'t Tree,
    /// The nodes of the document, by their index in it. Those past its end are yet to be copied.
    queue: Vec<NodeId>,
    document: Document,
}

impl Copier<'_> {
    fn copy(&mut self, node: NodeId, added: Value, constructors: &[String]) {
        let (kind, first) = (self.tree.kind(node), self.document.fields.len());
        if kind.is_constant() {
            let prefixed = kind == Kind::StrConstant
                && self.tree.source_text(node).starts_with('u')
                && !self.in_formatted_string(node);
            let prefix = if prefixed {
                Stored::Text("u")
            } else {
                Stored::None
            };
            self.document
                .fields
                .extend([("value", constant(self.tree, node)), ("kind", prefix)]);
        } else {
            for field in kind.fields().iter().filter(|field| !field.extra) {
                let value = self.value(kind, field.name, self.tree.value(node, field));
                self.document.fields.push((field.name, value));
            }
            self.document.fields.extend(type_comment_field(kind));
        }
        for row in added.items() {
            let View::Compound(_, mut columns) = row.view() else {
                continue;
            };
            let (Some(name), Some(value)) = (columns.next().map(Value::as_str), columns.next())
            else {
                continue;
            };
            let fields = &mut self.document.fields;
            if !RESERVED.contains(&name) && fields[first..].iter().all(|(known, _)| *known != name)
            {
                fields.push((name, added_value(value, constructors)));
            }
        }
        self.document.nodes.push(Record {
            class: kind.ast_name(),
            position: kind.has_ast_position().then(|| self.position(node)),
            fields: first..self.document.fields.len(),
        });
    }

    fn in_formatted_string(&self, node: NodeId) -> bool {
        let holder = self.tree.parent(node).map(|holder| self.tree.kind(holder));
        matches!(holder, Some(Kind::JoinedStr | Kind::TemplateStr))
    }

    fn position(&self, node: NodeId) -> Position {
        let span = self.tree.span(node);
        let (lineno, col_offset) = self.tree.line_and_column(span.start);
        let (end_lineno, end_col_offset) = self.tree.line_and_column(span.end);
        Position {
            lineno,
            col_offset,
            end_lineno,
            end_col_offset,
        }
    }

    fn value(&mut self, holder: Kind, field: &str, value: FieldValue) -> Stored {
        match value {
            FieldValue::Absent => Stored::None,
            FieldValue::Node(node) => self.child(holder, field, node),
            FieldValue::List(nodes) => Stored::List(
                nodes
                    .iter()
                    .map(|node| self.child(holder, field, node))
                    .collect(),
            ),
            FieldValue::Str(text) => word(holder, field, text.as_str()),
            FieldValue::Int(number) => Stored::Number(number),
            FieldValue::Bool(truth) => Stored::Flag(truth),
        }
    }

    fn child(&mut self, holder: Kind, field: &str, node: NodeId) -> Stored {
        match self.tree.kind(node) {
            Kind::Absent => Stored::None,
            Kind::Word => word(holder, field, text_of(self.tree, node, "text")),
            _ => {
                self.queue.push(node);
                Stored::Node(self.queue.len() - 1)
            }
        }
    }
}

/// What `ast` has where our tree has a string.
fn word(holder: Kind, field: &str, text: &'static str) -> Stored {
    match (holder, field) {
        (_, "op" | "ops") => Stored::Marker(operator_class(holder, text).unwrap_or(text)),
        (_, "ctx") => Stored::Marker(text),
        (Kind::MatchSingleton, _) if text == "None" => Stored::None,
        (Kind::MatchSingleton, _) => Stored::Flag(text == "True"),
        _ => Stored::Text(text),
    }
}

/// These are empty, as they are from `ast.parse` unless it is asked for type comments.
fn type_comment_field(kind: Kind) -> Option<(&'static str, Stored)> {
    use Kind::*;
    match kind {
        Module => Some(("type_ignores", Stored::List(Vec::new()))),
        FunctionDef | AsyncFunctionDef | Assign | For | AsyncFor | With | AsyncWith | Arg => {
            Some(("type_comment", Stored::None))
        }
        _ => None,
    }
}

fn constant(tree: &Tree, node: NodeId) -> Stored {
    let written = |kind| {
        Stored::Literal(
            kind,
            tree.source_text(node).replace('_', "").to_ascii_lowercase(),
        )
    };
    match (tree.kind(node), tree.field(node, "value")) {
        (Kind::BytesConstant, FieldValue::Str(bytes)) => {
            let mut digits = String::new();
            for byte in bytes.as_str().chars() {
                let _ = write!(digits, "{:02x}", u32::from(byte));
            }
            Stored::Literal(LiteralKind::Bytes, digits)
        }
        (_, FieldValue::Str(text)) => Stored::Text(text.as_str()),
        (_, FieldValue::Bool(truth)) => Stored::Flag(truth),
        (_, FieldValue::Int(number)) if number < EXACT_INTEGERS => Stored::Number(number),
        (Kind::IntConstant, _) => written(LiteralKind::Int),
        (Kind::FloatConstant, _) => written(LiteralKind::Float),
        (Kind::ComplexConstant, _) => written(LiteralKind::Complex),
        (Kind::EllipsisConstant, _) => written(LiteralKind::Ellipsis),
        _ => Stored::None,
    }
}

/// What a `FieldValue` wraps. A constructor that a user added to the type gives its name.
fn added_value(value: Value, constructors: &[String]) -> Stored {
    match value.only_field(value.tag()).map(Value::view) {
        Some(View::Str(text)) => Stored::Text(text.as_str()),
        Some(View::Bool(truth)) => Stored::Flag(truth),
        Some(View::Int(number)) => Stored::Number(number),
        _ => constructors
            .get(value.tag().index())
            .map_or(Stored::None, |name| {
                Stored::Text(Value::string(name).as_str())
            }),
    }
}
