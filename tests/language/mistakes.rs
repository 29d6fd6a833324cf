//! Each mistake is reported once, at its place, with a way out.

use std::fmt::Write;

use analyze::datalog::plan::{Numbering, Shape, Span};
use analyze::datalog::{SourceFile, Vocabulary, compile};

use super::{fixture, messages};

struct Host;

impl Vocabulary for Host {
    fn kinds(&self) -> Option<Vec<&str>> {
        Some(vec!["Call", "Name"])
    }

    fn fields(&self, kind: &str) -> Option<Vec<(&str, Shape)>> {
        Some(match kind {
            "Call" => vec![
                ("func", Shape::Node),
                ("args", Shape::List(Box::new(Shape::Node))),
            ],
            _ => vec![("id", Shape::Str)],
        })
    }

    fn primitives(&self) -> Option<Vec<(&str, usize)>> {
        Some(vec![("length", 1), ("find_module", 2)])
    }
}

fn report(name: &str) -> String {
    let text = fixture(name);
    let place = |span: Span| {
        let line = text[..span.start as usize].matches('\n').count() + 1;
        format!("{line} «{}»", &text[span.start as usize..span.end as usize])
    };
    let file = SourceFile {
        path: name,
        text: &text,
        added: false,
    };
    let mut report = String::new();
    for error in compile(&[file], &Numbering::default(), &Host).unwrap_err() {
        writeln!(report, "{}: {}", place(error.span), error.message).unwrap();
        for (span, label) in error.labels {
            writeln!(report, "    {}: {label}", place(span)).unwrap();
        }
        if let Some(help) = error.help {
            writeln!(report, "    help: {help}").unwrap();
        }
    }
    report
}

#[test]
fn in_syntax() {
    insta::assert_snapshot!(report("syntax_mistakes"));
}

#[test]
fn in_declarations() {
    insta::assert_snapshot!(report("declaration_mistakes"));
}

#[test]
fn in_clauses() {
    insta::assert_snapshot!(report("clause_mistakes"));
}

#[test]
fn in_cycles() {
    insta::assert_snapshot!(report("cycle_mistakes"));
}

#[test]
fn in_stages() {
    insta::assert_snapshot!(report("stage_mistakes"));
}

#[test]
fn a_judgment_takes_only_overrides_from_other_files() {
    let declared = "judgment size() -> Int; size() = 1;";
    assert_eq!(
        messages(&[declared, "size() = 2;"]),
        ["the clauses of the judgment `size` stand with its declaration"]
    );
    assert!(messages(&[declared, "override size() = super() + 1;"]).is_empty());
}
