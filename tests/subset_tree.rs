//! The fields that `analyze ast --profile subset` adds, which case files cannot state.

use std::process::Command;

use serde_json::Value;

use crate::folder::Folder;

const PENS: &str = "class Pen: ...\nclass Quill(Pen): ...\nclass Biro(Pen): ...\nclass Ink: ...\n";

/// The typed tree of one file.
struct Tree {
    source: String,
    root: Value,
}

impl Tree {
    fn of(source: &str) -> Self {
        Self::among(&[("main.py", source)])
    }

    /// The tree of the first file, when all are checked together.
    fn among(files: &[(&str, &str)]) -> Self {
        let folder = Folder::with(files);
        let output = Command::new(env!("CARGO_BIN_EXE_analyze"))
            .args(["ast", "--profile", "subset", "."])
            .current_dir(&folder.path)
            .env_clear()
            .output()
            .unwrap();
        let (path, source) = files[0];
        let document = String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap())
            .find(|document| document["path"] == path)
            .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
        Self {
            source: source.to_owned(),
            root: document["tree"].clone(),
        }
    }

    /// The first line of each node that has the field, beside the field's value, in source order.
    fn with(&self, field: &str) -> Vec<(&str, &str)> {
        let mut found = Vec::new();
        let mut pending = vec![&self.root];
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items),
                Value::Object(fields) => pending.extend(fields.values()),
                _ => {}
            }
            if let Some(held) = value.get(field) {
                let number = |name: &str| value[name].as_u64().unwrap() as usize;
                let (row, start) = (number("lineno"), number("col_offset"));
                let line = self.source.lines().nth(row - 1).unwrap();
                let one_line = number("end_lineno") == row;
                let end = if one_line {
                    number("end_col_offset")
                } else {
                    line.len()
                };
                let held = if held == true {
                    "true"
                } else {
                    held.as_str().unwrap()
                };
                found.push(((row, start, end), (&line[start..end], held)));
            }
        }
        found.sort();
        found.into_iter().map(|(_, pair)| pair).collect()
    }

    fn flagged(&self, field: &str) -> Vec<&str> {
        self.with(field).into_iter().map(|(text, _)| text).collect()
    }

    /// The `_type` of the last expression that is written so.
    #[track_caller]
    fn type_of(&self, text: &str) -> &str {
        let types = self.with("_type");
        types.iter().rfind(|pair| pair.0 == text).unwrap().1
    }
}

#[test]
fn each_type_has_its_ir_form() {
    let forms = [
        ("int", "INT"),
        ("float", "FLOAT"),
        ("str", "STRING"),
        ("bytes", "BYTES"),
        ("bool", "BOOL"),
        ("None", "VOID"),
        ("range", "RANGE"),
        ("list[str]", "Slice(STRING)"),
        ("dict[str, list[int]]", "Map(STRING, Slice(INT))"),
        ("set[bytes]", "Set(BYTES)"),
        ("tuple[int, str, bool]", "Tuple((INT, STRING, BOOL))"),
        ("tuple[float, ...]", "Tuple((FLOAT,), variadic=True)"),
        ("int | str", "Union((INT, STRING))"),
        (
            "Callable[[int, str], bool]",
            "FuncType((INT, STRING), BOOL)",
        ),
        ("str | None", "STRING"),
        ("int | None", "Optional(INT)"),
        ("object", r#"InterfaceRef("any")"#),
        ("Pen", r#"InterfaceRef("Pen")"#),
        ("Pen | None", r#"InterfaceRef("Pen")"#),
        ("Quill | Biro", r#"InterfaceRef("Pen")"#),
        ("Quill", r#"Pointer(StructRef("Quill"))"#),
        ("Ink", r#"Pointer(StructRef("Ink"))"#),
        ("Ink | None", r#"Optional(StructRef("Ink"))"#),
    ];
    let mut source = format!("from typing import Callable\n{PENS}");
    for (at, (written, _)) in forms.iter().enumerate() {
        source += &format!("def f{at}(v{at}: {written}) -> None: print(v{at})\n");
    }
    let tree = Tree::of(&source);
    for (at, (written, form)) in forms.into_iter().enumerate() {
        assert_eq!(tree.type_of(&format!("v{at}")), form, "{written}");
    }
}

#[test]
fn a_narrowed_use_has_both_types_and_its_declaration() {
    let tree = Tree::of("def f(size: int | None) -> None:\n if size is not None: print(size)");
    assert_eq!(tree.type_of("size"), "Optional(INT)");
    assert_eq!(tree.with("_narrowed_type"), [("size", "INT")]);
    assert!(tree.with("_resolved").contains(&("size", "parameter")));
}

#[test]
fn a_local_that_branches_unify_is_an_interface_and_self_is_a_pointer() {
    let tree = Tree::of(
        "class Pen:
    def pick(self, old: bool) -> None:
        if old: pen = Quill()
        else: pen = Biro()
        table = {}
        print(self)
class Quill(Pen): ...
class Biro(Pen): ...",
    );
    assert_eq!(tree.type_of("pen"), r#"InterfaceRef("Pen")"#);
    assert_eq!(tree.type_of("Biro()"), r#"Pointer(StructRef("Biro"))"#);
    assert_eq!(tree.type_of("self"), r#"Pointer(StructRef("Pen"))"#);
    assert_eq!(tree.type_of("{}"), r#"Map(STRING, InterfaceRef("any"))"#);
}

#[test]
fn another_file_can_make_a_root_and_widen_a_field() {
    let desk = "class Pen: ...
class Desk:
    spare: Pen
    main: Pen
def f(desk: Desk) -> None: print(desk.spare, desk.main)";
    let user = "from desk import Desk, Pen\nclass Quill(Pen): ...\nDesk().spare = None";
    let alone = Tree::of(desk);
    assert_eq!(alone.type_of("desk.spare"), r#"Pointer(StructRef("Pen"))"#);
    let tree = Tree::among(&[("desk.py", desk), ("user.py", user)]);
    assert_eq!(tree.type_of("desk.main"), r#"InterfaceRef("Pen")"#);
    assert_eq!(
        tree.type_of("desk.spare"),
        r#"Optional(InterfaceRef("Pen"))"#
    );
}

#[test]
fn large_integers_spread_to_the_results_that_may_be_large() {
    let tree = Tree::of(
        "safe = 9007199254740991
huge = 99999999999999999999
print(safe, 1 << 53, 2**52, huge - 1, huge % 7, huge / 2, -huge)",
    );
    let literal = "99999999999999999999";
    assert_eq!(
        tree.flagged("is_large_int"),
        [
            "huge", literal, "1 << 53", "huge", "huge - 1", "huge", "huge", "-huge", "huge"
        ]
    );
}

#[test]
fn a_coercion_states_what_it_yields() {
    let tree =
        Tree::of("print(min(False, 2), max(True, 2), True | False, True ^ 2, -False, 1 + 2)");
    let expected = [
        ("min(False, 2)", "INT"),
        ("max(True, 2)", "INT"),
        ("True | False", "BOOL"),
        ("True ^ 2", "INT"),
        ("-False", "INT"),
    ];
    assert_eq!(tree.with("output_type"), expected);
}

#[test]
fn casts_characters_and_keys_are_lowered() {
    let tree = Tree::of(
        "def f(a: bool, b: bool, word: str, names: dict[int, str]) -> None:
    print(a * 2, b & b, word[0], word[1:], names[b], names[1], True in names)",
    );
    let expected = [
        ("a", "Cast(BOOL, INT)"),
        ("word[0]", "CharAt"),
        ("b", "CoerceMapKey(INT)"),
        ("True", "CoerceMapKey(INT)"),
    ];
    assert_eq!(tree.with("lowering"), expected);
}

#[test]
fn only_a_bool_beside_a_number_is_compared_loosely() {
    let tree = Tree::of("def f(on: bool) -> None: print(on == 0, on == False, 2 != on, 1 == 2)");
    assert_eq!(tree.flagged("use_loose_equality"), ["on == 0", "2 != on"]);
}

#[test]
fn an_optional_declaration_says_what_stands_for_none() {
    let tree = Tree::of(&format!(
        "{PENS}def f(pen: Pen | None, step: int) -> None:
    word: str | None = None
    size: int | None = None
    size = len('a')
    offset: int | None = step"
    ));
    let expected = [
        ("pen: Pen | None", "nil"),
        ("word: str | None = None", r#""""#),
        ("size: int | None = None", "-1"),
        ("offset: int | None = step", "pointer"),
    ];
    assert_eq!(tree.with("sentinel"), expected);
}

#[test]
fn a_typed_nil_is_followed_through_results_and_parameters() {
    let tree = Tree::of(&format!(
        "{PENS}def plain() -> Pen | None: return None
def wrapped(quill: Quill | None) -> Pen | None: return quill
def take(given: Pen | None) -> bool: return given is None
def f(biro: Biro | None) -> None:
    held = wrapped(None)
    print(held is None, plain() is None, biro is None, take(biro))"
    ));
    assert_eq!(
        tree.flagged("may_be_typed_nil"),
        ["quill", "given", "wrapped(None)", "held", "biro"]
    );
}
