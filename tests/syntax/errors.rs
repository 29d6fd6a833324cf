//! Invalid code gets one error at the right place, and the rest of the file is kept.

use analyze::syntax::{Kind, ParseOptions, Tree};

use super::{errors, module_list, outline, parse};

#[test]
fn each_fault_is_one_error() {
    let sources = [
        "print 'a'",
        "a = 1\n    b = 2\n    c = 3",
        "def f():\na = 1\n    b = 2",
        "if a:\n    b\n  c\n    d",
        "if a:\n\tb\n        c",
        "if a\n    b\nelse:\n    c",
        "whlie a:\n    break",
        "else:\n    a",
        "try:\n    a",
        "@a\nb = 1",
        "if a: if b: c",
        "a = [1,\nb = 2",
        "f(a,\n  b[1,\n)",
        "a = 1 +\n2",
        "f(a,\n  b c,\n  d)",
        "f() = 1",
        "a = 'b",
        "a = f'{b'",
        "a = 'b' b'c'",
        "a = 1 <> 2",
        "a = 0777",
        "a = 1\u{a0}+ 2",
        "f(a=1, 2)",
        "f(a=1, a=2)",
        "def f(a=1, b): pass",
        "def f(*, **a): pass",
        "a = *b",
        "a := 1",
        "a = b += 1",
        "del f()",
        "raise A, 'b'",
        "from a import b,",
        "return",
        "def f(): await a",
        "try: a\nexcept B, C as d: e",
        "match a:\n case b: c\n case 1: d",
        "=======",
        "await a",
        "match a\n case 1: b\n case 2: c",
        "a = 'b\nc'",
        "a = b,\n  c d,\n]",
        "with (a := 1, b as c): pass",
        "async def f():\n class A[T](await b): pass",
        "def f[T](a: (b := 1)): pass",
        "f'{lambda: a}'",
        "for a in b:\n try: c\n except* D: break",
        "match a:\n case b | 1: c",
        "match a:\n case (1 | _) as b: c\n case 2: d",
    ];
    let entry = |source: &&str| {
        let tree = parse(format!("{source}\nlast = 0\n"));
        assert!(
            outline(&tree).ends_with("Assign(targets=[Name(id=last ctx=Store)] value=0)]"),
            "{source:?}"
        );
        let [error] = &errors(&tree)[..] else {
            panic!("{source:?} has {:?}", errors(&tree))
        };
        format!("{source:?}\n  {error}\n")
    };
    insta::assert_snapshot!(sources.iter().map(entry).collect::<String>());
}

#[test]
fn a_fault_in_the_body_of_a_broken_header_is_another_error() {
    assert_eq!(errors(&parse("if a b:\n    c d")).len(), 2);
}

#[test]
fn rare_valid_forms_have_no_error() {
    for source in [
        "with (a, *b): pass",
        "with (a := 1, b): pass",
        "with (a := 1): pass",
        "def f[T](a=(b := 1)): pass",
        "try: a\nexcept* B:\n for c in d: break",
    ] {
        assert_eq!(errors(&parse(source)), [""; 0], "{source:?}");
    }
    let tuple = outline(&parse("with (a, *b): pass"));
    assert!(
        tuple.contains("context_expr=Tuple(elts=[a Starred(value=b)])"),
        "{tuple}"
    );
}

#[test]
fn a_notebook_may_await_outside_a_function() {
    let options = ParseOptions {
        notebook: true,
        ..ParseOptions::default()
    };
    let found = |source: &str| errors(&Tree::parse(source.as_bytes(), &options)).len();
    assert_eq!(found("async with a: await b"), 0);
    assert_eq!(found("def f(): await a"), 1);
}

#[test]
fn a_broken_line_keeps_the_names_that_it_binds() {
    let bound = "[Assign(targets=[Name(id=a ctx=Store)] value=Invalid)]";
    assert_eq!(outline(&parse("a = 1 1")), bound);
    assert_eq!(
        outline(&parse("@b\ndef a(c d):\n    return c")).replace("Expr(value=Invalid) ", ""),
        bound
    );
    assert_eq!(
        outline(&parse("for a in b c:\n    d")),
        "[For(target=Name(id=a ctx=Store) iter=Invalid body=[Expr(value=d)])]"
    );
}

#[test]
fn new_syntax_needs_its_version_except_in_stubs() {
    let sources = [
        (9, "with (a as b, c): pass"),
        (9, "@a[0]\ndef f(): pass"),
        (10, "match a:\n case 1: pass"),
        (11, "try: a\nexcept* B: pass"),
        (11, "a[*b]"),
        (12, "type A[T] = T"),
        (12, "def f[T](): pass"),
        (12, "f'{a['b']}'"),
        (13, "class A[T = int]: pass"),
        (14, "t'{a}'"),
        (14, "try: a\nexcept B, C: pass"),
        (15, "lazy import a"),
    ];
    for (minor, source) in sources {
        let found = |minor, stub| {
            errors(&Tree::parse(
                source.as_bytes(),
                &ParseOptions {
                    python_version: (3, minor),
                    stub,
                    ..ParseOptions::default()
                },
            ))
        };
        assert!(
            found(minor, false).is_empty() && found(8, true).is_empty(),
            "{source:?}"
        );
        let older = found(minor - 1, false);
        assert!(
            matches!(&older[..], [error] if error.contains(&format!("needs Python 3.{minor} "))),
            "{older:?}"
        );
    }
}

#[test]
fn long_code_is_within_the_limits() {
    let elifs = format!("if a: pass\n{}", "elif a: pass\n".repeat(1_000));
    for source in [
        format!("a{}", " + a".repeat(3_000)),
        format!("a{}", ".b()".repeat(1_500)),
        elifs,
    ] {
        assert_eq!(errors(&parse(source)), [""; 0]);
    }
}

#[test]
fn code_past_a_limit_is_refused() {
    let blocks = (0..102)
        .map(|depth| format!("{:depth$}if a:\n", ""))
        .collect();
    let sums = format!("a{}", "+a".repeat(5_000));
    for source in [
        "[".repeat(100_000),
        "-".repeat(1_000_000),
        sums,
        blocks,
        " ".repeat(17 << 20),
    ] {
        let tree = parse(source);
        assert_eq!(tree.kinds(), [Kind::Module as u8, Kind::Unreadable as u8]);
        assert!(errors(&tree)[0].ends_with("which is the limit"));
    }
}

#[test]
fn errors_do_not_depend_on_what_was_parsed_before() {
    let before = errors(&parse("* if a:"));
    parse("if a: pass");
    assert_eq!(errors(&parse("* if a:")), before);
}

#[test]
fn items_that_are_valid_in_one_bracket_are_not_in_another() {
    parse("f(a=1, **b)\nc[1:2]\n{1: 2, **d}\ndef f(*, a: b): pass");
    for source in [
        "[a=1]",
        "c[**b]",
        "f(1:2)",
        "{1: 2, 3}",
        "f(a: b)",
        "f(a,, b)",
        "c[]",
    ] {
        assert_eq!(errors(&parse(source)).len(), 1, "{source:?}");
    }
}

#[test]
fn errors_are_capped() {
    let tree = parse("not Python at all\n".repeat(500));
    assert_eq!(module_list(&tree, "errors").len, 101);
    assert!(errors(&tree)[100].contains("More than 100 syntax errors"));
}
