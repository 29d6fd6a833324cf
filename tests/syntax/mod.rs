//! From bytes to trees.

mod decoding;
mod errors;
mod laws;
mod queries;
mod shapes;

use analyze::syntax::{FieldValue, NodeId, NodeRange, ParseOptions, Tree};

fn parse(source: impl AsRef<[u8]>) -> Tree {
    Tree::parse(source.as_ref(), &ParseOptions::default())
}

fn module_list(tree: &Tree, field: &str) -> NodeRange {
    match tree.field(NodeId::ROOT, field) {
        FieldValue::List(list) => list,
        other => panic!("`{field}` is {other:?}"),
    }
}

/// Each error as `line `text`: message`.
fn errors(tree: &Tree) -> Vec<String> {
    let describe = |error| {
        let line = tree.line(tree.span(error).start);
        let message = show(tree, tree.field(error, "message")).unwrap_or_default();
        format!("{line} `{}`: {message}", tree.source_text(error))
    };
    module_list(tree, "errors").iter().map(describe).collect()
}

/// The statements, much as `ast.dump` shows them. Empty fields and `Load` are left out.
fn outline(tree: &Tree) -> String {
    show(tree, tree.field(NodeId::ROOT, "body")).unwrap_or_default()
}

fn show(tree: &Tree, value: FieldValue) -> Option<String> {
    match value {
        FieldValue::Absent => None,
        FieldValue::Str(text) => Some(text.as_str().to_owned()).filter(|text| text != "Load"),
        FieldValue::Int(number) => Some(number.to_string()),
        FieldValue::Bool(flag) => Some(flag.to_string()),
        FieldValue::List(list) => {
            let items: Vec<_> = list
                .iter()
                .filter_map(|item| show(tree, FieldValue::Node(item)))
                .collect();
            (!list.is_empty()).then(|| format!("[{}]", items.join(" ")))
        }
        FieldValue::Node(node) => {
            let kind = tree.kind(node);
            let fields = kind
                .fields()
                .iter()
                .filter(|field| field.name != "identifier");
            let shown: Vec<_> = fields
                .filter_map(|field| Some((field.name, show(tree, tree.value(node, field))?)))
                .collect();
            Some(match &shown[..] {
                [] => kind.name().to_owned(),
                [(_, only)] if matches!(kind.name(), "Name" | "IntConstant" | "Word") => {
                    only.clone()
                }
                _ => {
                    let fields: Vec<_> = shown
                        .iter()
                        .map(|(name, value)| format!("{name}={value}"))
                        .collect();
                    format!("{}({})", kind.name(), fields.join(" "))
                }
            })
        }
    }
}
