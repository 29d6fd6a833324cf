//! The typed tree under the shipped rules, as the library gives it.

use analyze::tree::{Document, Node};

use crate::folder::Folder;

fn document(python: &str) -> Result<Document, analyze::Error> {
    let folder = Folder::with(&[("a.py", python)]);
    let mut documents = Vec::new();
    analyze::typed_trees(
        [folder.path.to_str().unwrap(), "--python-version", "3.12"],
        |document| documents.push(document),
    )
    .unwrap();
    documents.pop().unwrap()
}

/// Those added fields of each name on the last line, from left to right.
fn names(python: &str, fields: &[&str]) -> Vec<String> {
    let (document, last) = (document(python).unwrap(), python.lines().count() as u32);
    let is_wanted = |node: &Node| node.class() == "Name" && node.position().unwrap().lineno == last;
    let mut names: Vec<_> = document.nodes().filter(is_wanted).collect();
    names.sort_by_key(|name| name.position().unwrap().col_offset);
    let texts = |name: &Node| {
        fields
            .iter()
            .filter_map(|field| name.text(field))
            .collect::<Vec<_>>()
            .join(" > ")
    };
    names.iter().map(texts).collect()
}

#[test]
fn each_name_is_resolved() {
    let python = "\
import os
top = 1
class Shop:
    size = 1
    def sell[T](self, item): own = 1; (own, item, top, absent, Shop, os, len, T, main, __name__)
";
    let python = format!("def main(): ...\n{python}");
    assert_eq!(
        names(&python, &["_resolved"]).join(" "),
        "local local parameter global unresolved class import builtin type_parameter function global"
    );
    assert_eq!(
        names("class Shop:\n    size = 1; size", &["_resolved"]),
        ["class_variable"; 2]
    );
}

#[test]
fn only_a_guard_gives_a_narrowed_type() {
    let python = "\
def f(tested: int | None, assigned: int | None):
    assigned = len('')
    if tested is not None: (tested, assigned, lambda: tested)
";
    assert_eq!(
        names(python, &["_type", "_narrowed_type"]),
        ["int | None", "int | None > int", "int", "int | None > int"]
    );
}

#[test]
fn targets_annotations_and_dead_code_have_types() {
    let python = "def f(words: list[str]):\n    raise ValueError\n    first: str = words[0]";
    assert_eq!(names(python, &["_type"]), ["str", "type[str]", "list[str]"]);
}

#[test]
fn faults_are_errors() {
    assert!(
        document("def (")
            .unwrap_err()
            .to_string()
            .contains("error[invalid-syntax]")
    );
    let refusal = analyze::typed_trees(["--profile", "absent"], |_| ()).unwrap_err();
    assert!(
        refusal.to_string().contains("there is no profile `absent`"),
        "{refusal}"
    );
}
