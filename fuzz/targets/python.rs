//! Any bytes, read as a Python file, give a tree whose fields and spans can all be read.

#![no_main]

use analyze::syntax::{FieldValue, NodeId, ParseOptions, Tree};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The oldest version, so that the errors about newer syntax are built too.
    let options = ParseOptions {
        python_version: (3, 8),
        ..ParseOptions::default()
    };
    let tree = Tree::parse(bytes, &options);
    for node in (0..tree.node_count() as u32).map(NodeId) {
        let (kind, span) = (tree.kind(node), tree.span(node));
        assert!(
            tree.source().get(span.range()).is_some(),
            "{kind:?} is at {span:?}"
        );
        for field in kind.fields() {
            match tree.value(node, field) {
                FieldValue::Absent => assert!(field.ty.is_optional()),
                FieldValue::Node(child) => assert_eq!(tree.field_of(child), Some(field)),
                FieldValue::List(list) => {
                    assert!(list.iter().all(|item| tree.siblings(item) == Some(list)));
                }
                _ => {}
            }
        }
    }
});
