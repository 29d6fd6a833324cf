//! The shipped queries are tree-sitter's, and users' queries fill relations.

use std::fs;

use analyze::syntax::{
    ColumnType, Kind, ParseOptions, QueryCell, QueryError, QueryFile, QueryRelation, Tree,
    UserQueries,
};

#[test]
fn tree_sitter_accepts_the_shipped_queries() {
    let files: Vec<_> = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/queries"))
        .unwrap()
        .collect();
    assert!(!files.is_empty());
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let text = fs::read_to_string(&path).unwrap();
        if let Err(error) = tree_sitter::Query::new(&tree_sitter_python::LANGUAGE.into(), &text) {
            panic!("{}: {error}", path.display());
        }
    }
}

#[test]
fn the_manual_lists_every_kind_with_its_fields() {
    let manual = include_str!("../../docs/facts.md").replace(['?', '*', '+'], "");
    for kind in Kind::ALL {
        let fields: Vec<_> = kind.fields().iter().map(|field| field.name).collect();
        let lists = |row: &str| {
            let cells: Vec<_> = row.split('|').collect();
            matches!(cells[..], [_, kinds, listed, _] if kinds.contains(&format!("`{}`", kind.name())) && listed.trim().replace('`', "") == fields.join(", "))
        };
        assert!(manual.lines().any(lists), "{kind:?}: {fields:?}");
    }
}

fn compile(text: &str) -> Result<UserQueries, QueryError> {
    let columns = vec![
        ("at".to_owned(), ColumnType::Node),
        ("text".to_owned(), ColumnType::Str),
    ];
    let file = QueryFile {
        path: "mine.scm".to_owned(),
        text: text.to_owned(),
    };
    UserQueries::compile(
        &[file],
        &[QueryRelation {
            name: "found".to_owned(),
            columns,
        }],
    )
}

fn rows(query: &str, source: &str) -> Vec<(Kind, &'static str)> {
    let queries = compile(query).unwrap();
    let tree = Tree::parse(
        source.as_bytes(),
        &ParseOptions {
            queries: Some(&queries),
            ..ParseOptions::default()
        },
    );
    let row = |cells: &[QueryCell]| match *cells {
        [QueryCell::Node(node), QueryCell::Str(text)] => (tree.kind(node), text.as_str()),
        _ => panic!("{cells:?}"),
    };
    tree.query_rows(0).iter().map(|cells| row(cells)).collect()
}

#[test]
fn a_match_is_a_row() {
    let calls = r#"((call function: (identifier) @text (#match? @text "^e")) @at (#set! relation "found"))"#;
    let source = "@each()\nclass A[T = int]:\n    eval(a), (f() +\nexec())";
    assert_eq!(
        rows(calls, source),
        [
            (Kind::Call, "each"),
            (Kind::Call, "eval"),
            (Kind::Call, "exec")
        ]
    );
    let comments = r#"((comment) @at @text (#set! relation "found"))"#;
    assert_eq!(
        rows(comments, "if a:  # b\n    c"),
        [(Kind::Comment, "# b")]
    );
    let commas = r#"((argument_list "," @at @text) (#set! relation "found"))"#;
    assert_eq!(rows(commas, "f(a, b)"), [(Kind::Call, ",")]);
}

#[test]
fn a_wrong_query_is_an_error_with_its_place() {
    for (text, place, message) in [
        ("(call)\n(cal)", "cal", "no node `cal`"),
        ("; note\n(call) @at", "(call) @at", "fills no relation"),
        (
            r#"((call) (#set! relation "lost"))"#,
            "((call) (#",
            "`#[query] relation lost(...)`",
        ),
        (
            r#"((call) @at (#set! relation "found"))"#,
            "((call) @at",
            "no capture `@text`",
        ),
    ] {
        let error = compile(text).err().unwrap();
        assert!(
            text[error.span.clone()].starts_with(place) && error.message.contains(message),
            "{error:?}"
        );
    }
}
