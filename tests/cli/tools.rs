//! `query`, `explain`, `rules`, `ast` and `--timings`, over the type system of `tests/fixtures/rules/typing.dl`.

use serde_json::{Value, json};

use super::{RULES, Run};
use crate::folder::Folder;

const PYTHON: &str = "size = 1\nsizes = [size, 2]\nsizes + ['é']\nsize + size\n";

const OWN_RULES: &str = r#"/// A name that nothing may use.
relation reserved(name: Str);

reserved("size");

/// The name is reserved.
#[check(warning, "`{name}` is reserved")]
#[optional]
relation reserved_name(at: Node, name: Str);

reserved_name(at, name) <-- name(at, name), reserved(name), type_of(at) == Number, !is_stored(at);

#[internal]
judgment is_stored(node: Node);

is_stored(node) <-- context(node, use), starts_with(use, "Store");

override type_of(e) = Words <-- integer(e, 2);
"#;

fn project() -> Folder {
    let folder = Folder::with(&[("a.py", PYTHON), ("own/reserved.dl", OWN_RULES)]);
    folder.write(
        format!("{RULES}/typing.dl"),
        include_str!("../fixtures/rules/typing.dl"),
    );
    folder
}

/// `more` are not split, and come after the fixture's rules.
fn run(folder: &Folder, command: &str, more: &[&str]) -> Run {
    Run::of(folder.command(command).args(more))
}

/// Each command line, and all that it printed.
fn transcript(folder: &Folder, command: &str, lines: &[&[&str]]) -> String {
    let entry = |more: &&[&str]| {
        let Run {
            status,
            stdout,
            stderr,
        } = run(folder, command, more);
        let line = shlex::try_join(more.iter().copied()).unwrap();
        format!("$ analyze {command} {line}\n{stdout}{stderr}[status {status}]\n")
    };
    lines.iter().map(entry).collect::<Vec<_>>().join("\n")
}

#[test]
fn query() {
    let folder = project();
    folder.write("b.py", "other = 'a\\tb\\n'\nsize = []\n");
    let typed = "assignment(_, [target], _value), let type = type_of(_value), let row = (line(target), type)";
    insta::assert_snapshot!(transcript(
        &folder,
        "query",
        &[
            &[typed],
            &["string(at, text)", "--format", "concise"],
            &[
                "integer(at, number), let big = number > 1",
                "--format",
                "json"
            ],
            &["assigned(_first, name, _), assigned(_second, name, _), _first != _second; "],
            &["agg count = count() in name(_, \"size\")", "a.py"],
            &["integer(_, 2) // Is there one?"],
            &["integer(at, 3)"],
            &["let nothing = []"],
        ]
    ));
}

#[test]
fn a_mistake_in_a_query_is_shown_in_its_text() {
    insta::assert_snapshot!(transcript(
        &project(),
        "query",
        &[
            &["asigned(module, name, value)"],
            &["assigned(module)"],
            &["assigned(module, 1, value)"],
            &["name(at, text), size > 1"],
            &["name(at, text"],
            &[""],
        ]
    ));
}

#[test]
fn explain() {
    let folder = project();
    folder.write("b.py", "import os\nos");
    folder.write(format!("{RULES}/unknown.dl"), "#[check(error, \"no type\")] relation untyped(at: Node);\nuntyped(at) <-- import_alias(at, name), !name_type(at, name);");
    insta::assert_snapshot!(transcript(
        &folder,
        "explain",
        &[
            &["a.py:3:1"],
            &["a.py:3", "--depth", "2"],
            &["b.py:1"],
            &["a.py:3:1", "--type"],
            &["a.py:3:7", "--all", "--depth", "3"],
            &["a.py:2:9", "--rules", "own"],
            &["a.py:4:8", "--rules", "own", "--select", "reserved-name"],
        ]
    ));
}

#[test]
fn explain_refuses_a_place_with_nothing_there() {
    insta::assert_snapshot!(transcript(
        &project(),
        "explain",
        &[
            &["a.py"],
            &["a.py:0:1"],
            &["a.py:9:1"],
            &["a.py:1:40"],
            &["a.py:1:6"],
            &["missing.py:1:1"],
            &["own:1:1"],
        ]
    ));
}

#[test]
fn explain_follows_a_recursive_relation_through_modules() {
    let folder = project();
    folder.write("first.py", "import second\n");
    folder.write("second.py", "import third\n");
    folder.write("third.py", "import first, second\n");
    folder.write(
        "cycles/cycles.dl",
        r#"relation reaches(from: Str, to: Str);
        reaches(from, to) <-- reaches(from, between), reaches(between, to);
        reaches(module_name(alias), to) <-- import_alias(alias, to);
        #[check(error, "a cycle")]
        relation cycle(at: Node);
        cycle(alias) <-- import_alias(alias, to), reaches(to, module_name(alias));"#,
    );
    insta::assert_snapshot!(transcript(
        &folder,
        "explain",
        &[&["first.py:1:8", ".", "--rules", "cycles"]]
    ));
}

#[test]
fn rules() {
    let folder = project();
    // The schema's facts and primitives come last, and change with the shipped rules.
    let declared = |more: &[&str]| {
        run(&folder, "rules", more)
            .stdout
            .split("Facts")
            .next()
            .unwrap()
            .to_owned()
    };
    insta::assert_snapshot!("rules_listed", declared(&["--rules", "own"]));
    insta::assert_snapshot!("rules_as_markdown", declared(&["--format", "markdown"]));
    assert!(declared(&["--rules", "own", "--internal"]).contains("is_stored(node: Node)"));
    insta::assert_snapshot!(transcript(
        &folder,
        "rules",
        &[
            &["bad-sum"],
            &["type_of", "--rules", "own"],
            &["name_type"],
            &["speech"],
            &["adable"],
        ]
    ));
}

#[test]
fn timings_count_each_rule_and_change_no_finding() {
    let folder = project();
    let plain = run(&folder, "--format concise", &["--rules", "own"]);
    let timed = run(&folder, "--format concise --timings", &["--rules", "own"]);
    assert_eq!((timed.status, &timed.stdout), (plain.status, &plain.stdout));
    let counts = |name: &str| {
        let mut lines = timed
            .stderr
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>());
        lines.find(|cells| cells.get(4) == Some(&name)).unwrap()[2..].join(" ")
    };
    assert_eq!(counts("assigned"), "1 2 assigned .rules/typing.dl:30");
    assert_eq!(counts("addable"), "3 1 addable .rules/typing.dl:35");
    assert!(counts("type_of").ends_with("own/reserved.dl:18"));
}

#[test]
fn ast() {
    let folder = project();
    folder.write(
        "a.py",
        "def f(x, *, y):\n    return -x < {**y, 1: f'{x!r:>3}é'}\n",
    );
    folder.write("own/reserved.dl", r#"
        tree_field(node, "is_x", Flag(true)) <-- name(node, "x");
        tree_field(node, name, Count(line(node))) <-- return_statement(node), for name in ["line", "value", "node"];"#);
    let line = run(&folder, "ast", &["--rules", "own"]).stdout;
    assert!(line.is_ascii() && line.lines().count() == 1);
    insta::assert_snapshot!(line.replace("{\"node\"", "\n{\"node\""));
}

#[test]
fn ast_spells_every_constant() {
    let folder = project();
    let literal = |kind, text| json!({"literal": kind, "text": text});
    let constants = [
        ("None", json!(null)),
        ("True", json!(true)),
        ("0x10", json!(16)),
        ("9007199254740991", json!(9007199254740991i64)),
        ("9_007_199_254_740_992", literal("int", "9007199254740992")),
        (
            "0XFFFFFFFFFFFFFFFFFF",
            literal("int", "0xffffffffffffffffff"),
        ),
        ("1_0.E400", literal("float", "10.e400")),
        ("2J", literal("complex", "2j")),
        ("b'a\\xff' b'\\n'", literal("bytes", "61ff0a")),
        ("...", literal("ellipsis", "...")),
        ("'\\x1b##[😀\"' '\\\\'", json!("\u{1b}##[😀\"\\")),
    ];
    folder.write(
        "a.py",
        constants.each_ref().map(|(source, _)| *source).join("\n"),
    );
    let line = run(&folder, "ast", &[]).stdout;
    assert!(!line.contains("##["));
    let document: Value = serde_json::from_str(&line).unwrap();
    for (index, (source, value)) in constants.iter().enumerate() {
        assert_eq!(
            &document["tree"]["body"][index]["value"]["value"], value,
            "{source}"
        );
    }
}

#[test]
fn ast_passes_over_a_file_that_is_not_python_and_keeps_the_order() {
    let folder = project();
    folder.write("b.py", "def (");
    folder.write("c.py", "x = 1\n".repeat(500));
    folder.write("d.py", "");
    let Run {
        status,
        stdout,
        stderr,
    } = run(&folder, "ast --threads 3", &[]);
    let path = |line| serde_json::from_str::<Value>(line).unwrap()["path"].clone();
    assert_eq!(
        stdout.lines().map(path).collect::<Vec<_>>(),
        ["a.py", "c.py", "d.py"]
    );
    assert_eq!(status, 1);
    assert!(
        stderr.starts_with("b.py:1:") && stderr.contains("error[invalid-syntax]"),
        "{stderr}"
    );
}
