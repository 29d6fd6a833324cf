//! From the rows of checks to findings.

use analyze::engine::{Import, Session};
use analyze::symbol::Symbol;

use super::Bench;

const IMPORTS: &str = r#"
/// The module has a function.
#[check(warning, "`{name}` has functions")]
relation has_functions(at: Node, name: Str, #[label("one of {name}")] functions: [Node]);

has_functions(alias, name, functions) <--
    import_alias(alias, name),
    module(find_module(alias, name), body),
    let functions = [identifier for item in body, function_definition(item, _), identifier(item, identifier)];
"#;

#[test]
fn labels_may_lie_in_other_files() {
    let bench = Bench::new(IMPORTS).with_python("a.py", "'é'; import lib, keyword");
    bench.folder.write("lib.py", "\ndef f(): pass");
    assert_eq!(
        bench.findings(),
        [
            "a.py:1:13 has-functions `lib` has functions",
            "a.py:1:18 has-functions `keyword` has functions"
        ]
    );
    let findings = bench.check().unwrap();
    let label = &findings[0].labels[0];
    assert_eq!(
        (label.message.as_str(), label.location.start.line),
        ("one of lib", 2)
    );
    assert_eq!(&label.location.file.text[label.location.span.clone()], "f");
    assert!(
        findings[1].labels[0]
            .location
            .file
            .path
            .ends_with("keyword.pyi")
    );
}

#[test]
fn imports_are_recorded_whether_found_or_not() {
    let bench = Bench::new(IMPORTS)
        .with_python("a.py", "import b, missing")
        .with_python("b.py", "");
    let (rules, project) = (bench.rules(), bench.project());
    let session = Session::new(&rules, &project);
    session.check(1, &|| {}).unwrap();
    let imports = session.imports(project.checked_files()[0]);
    assert_eq!(imports.len(), 2);
    assert!(imports.contains(&(
        Import::Module(Symbol::new("b")),
        Some(project.checked_files()[1])
    )));
    assert!(imports.contains(&(Import::Module(Symbol::new("missing")), None)));
}

#[test]
fn findings_are_filtered_worded_and_told_apart() {
    let rules = r#"
        judgment reportable(at: Node, code: Str);
        reportable(at, "odd-number") <-- line(at) != 2;

        /// A number.
        #[check(error, "{12 / n}")]
        relation odd_number(at: Node, n: Int, unused: Int);
        odd_number(at, n, unused) <-- integer(at, n), for unused in [1, 2];
    "#;
    let bench = Bench::new(rules).with_python("a.py", "3\n4\n0");
    assert_eq!(
        bench.findings(),
        ["a.py:1:1 odd-number 4", "a.py:3:1 odd-number odd number"]
    );
}

#[test]
fn a_whole_program_check_joins_modules() {
    let rules = r#"
        /// Two modules define one name.
        #[check(error, "`{name}` is also in {other}")]
        relation defined_twice(at: Node, name: Str, other: Str);
        defined_twice(at, name, module_name(twin)) <-- function_definition(at, name), function_definition(twin, name), at != twin;
    "#;
    for threads in [1, 3] {
        let bench = Bench::new(rules)
            .with_python("b.py", "def f(): 1\ndef g(): 1")
            .with_python("a.py", "def f(): 1");
        assert_eq!(
            Bench { threads, ..bench }.findings(),
            [
                "a.py:1:1 defined-twice `f` is also in b",
                "b.py:1:1 defined-twice `f` is also in a"
            ]
        );
    }
}

#[test]
fn a_query_fills_its_relation() {
    let rules =
        "#[query]\nrelation unused(at: Node);\n#[query]\nrelation captured(at: Node, text: Str);";
    let query = r#"((call function: (identifier) @text) @at (#set! relation "captured"))"#;
    let bench = Bench::new(rules)
        .with_overlay("calls.scm", query)
        .with_python("a.py", "f(g())");
    assert_eq!(bench.rows("captured"), ["f", "g"]);
}
