//! Valid code gets the nodes and the spans that CPython gives it.

use analyze::syntax::{FieldValue, Kind, NodeId, ParseOptions, Tree};

use super::{errors, module_list, outline};

/// As a notebook, so that `await` needs no function around it.
fn valid(source: &str) -> Tree {
    let options = ParseOptions {
        notebook: true,
        ..ParseOptions::default()
    };
    let tree = Tree::parse(source.as_bytes(), &options);
    assert_eq!(errors(&tree), [""; 0], "in {source:?}");
    tree
}

fn outlines(sources: &[&str]) -> String {
    let entry = |source: &&str| format!("{source}\n  => {}\n\n", outline(&valid(source)));
    sources.iter().map(entry).collect()
}

/// The text of every node of that kind, in source order.
fn texts(source: &str, kind: Kind) -> Vec<String> {
    let tree = valid(source);
    let mut nodes: Vec<_> = tree
        .descendants(NodeId::ROOT)
        .iter()
        .filter(|&node| tree.kind(node) == kind)
        .collect();
    nodes.sort_by_key(|&node| tree.span(node).start);
    nodes
        .iter()
        .map(|&node| tree.source_text(node).to_owned())
        .collect()
}

#[test]
fn statements() {
    insta::assert_snapshot!(outlines(&[
        "a = b, *c = d",
        "a: int; (b): int = 1; c.d //= 2; del (a), b[0]",
        "import a.b as c, d; from ...e import (f as g,); from . import *",
        "if a: b\nelif c: d\nelif e: f\nelse: g",
        "while a: break\nelse: raise b from c",
        "try: a\nexcept* (B, C) as d: e\nelse: f\nfinally: g",
        "try: a\nexcept B, C: pass",
        "with (a as b, c if d else e as (f, g)): pass",
        "@a\nasync def f(b, /, c=1, *d: *D, e, f=2, **g) -> h:\n async for i in *j, k: await l",
        "class A[T: int = bool, *Ts = *tuple[()], **P = ...](B, *c, d=e, **f): global g",
        "type A[T] = list[T] | None; type(a).b = print >> match",
        "match a, b:\n case [1, *_] | {'c': -2, **d} if e: pass\n case F.G(h, i=None as j), _: pass",
    ]));
}

#[test]
fn expressions() {
    insta::assert_snapshot!(outlines(&[
        "a | b ^ c & d",
        "a or b or (c or d) and not e",
        "a < b is not c not in d",
        "(a := b if c else d)",
        "await a ** b",
        "a[b:, ::c][*d]",
        "f(*a or b, c=lambda: 1, **d)(e for f in g if h if i async for j in k)",
        "{a: b, **c}, {*d}, [*(e, f)], ()",
        "0x_ff, 1152921504606846975, 1152921504606846976, 1., 2j, 1if True else...",
        r#"'a\x41\N{BULLET}' r'\n', b'\101\u'"#,
        r#"'a' f"{{{b["c"]!r:>{d}} {e = }" 'f', t'{g :=1}'"#,
        "a: B[c](d)[e:f] if g else h",
        "ﬁn",
    ]));
}

#[test]
fn spans() {
    assert_eq!(
        texts("a = *b, (c),\nd = (e, f)", Kind::Tuple),
        ["*b, (c),", "(e, f)"]
    );
    assert_eq!(texts("f(*(a).b + c)", Kind::Starred), ["*(a).b + c"]);
    assert_eq!(
        texts("@a\ndef f():\n  b  # c\n\n  # d\n", Kind::FunctionDef),
        ["def f():\n  b"]
    );
    assert_eq!(
        texts("if a: b\nelif c: d\nelse: e\n", Kind::If)[1],
        "elif c: d\nelse: e"
    );
    assert_eq!(
        texts("def f(*a: (b), c=1): pass", Kind::Arg),
        ["a: (b)", "c"]
    );
    assert_eq!(
        texts("(a := (b) if c else d)", Kind::IfExp),
        ["(b) if c else d"]
    );
    assert_eq!(
        texts("def f():\n    return (a.\n  b +\n\\\nc)", Kind::BinOp),
        ["a.\n  b +\n\\\nc"]
    );
}

#[test]
fn comments_are_kept_in_order() {
    let tree = valid("# one\na = [  # two\n  '# no']  # three");
    let comments: Vec<_> = module_list(&tree, "comments")
        .iter()
        .map(|node| tree.source_text(node))
        .collect();
    assert_eq!(comments, ["# one", "# two", "# three"]);
}

/// The text of each expression that was parsed from a string.
fn quoted(source: &str) -> Vec<String> {
    let tree = valid(source);
    let inner =
        tree.descendants(NodeId::ROOT)
            .iter()
            .filter_map(|node| match tree.field(node, "quoted") {
                FieldValue::Node(inner) => Some(tree.source_text(inner).to_owned()),
                _ => None,
            });
    let mut texts: Vec<_> = inner.collect();
    texts.sort();
    texts
}

#[test]
fn strings_that_may_be_types_are_parsed() {
    assert_eq!(
        quoted("def f(a: 'a.b' = 'no') -> \"c['d']\": 'no'"),
        ["a.b", "c['d']", "d"]
    );
    assert_eq!(quoted("a: '''\n  b |\n  c\n'''"), ["b |\n  c"]);
    assert_eq!(quoted("a: Annotated['a', 'no'] | t.Literal['no']"), ["a"]);
    assert_eq!(
        quoted("A: TypeAlias = 'a'; type B[T: 'b'] = 'c'; d: str = 'no'"),
        ["a", "b", "c"]
    );
    assert_eq!(
        quoted("Callable[['a'], 'b' | c]; dict['c']; TABLE['no']; row['no']"),
        ["a", "b", "c"]
    );
    assert_eq!(
        quoted("cast('a', 'no'); assert_type('no', 'b'); TypedDict('no', {'no': 'c'})"),
        ["a", "b", "c"]
    );
    assert_eq!(
        quoted(r"a: 'b c'; d: 'e' 'f'; g: '\x68'; i: 'j = 1'; k: ''"),
        [""; 0]
    );
}

#[test]
fn the_commas_and_the_colon_of_a_lambda_are_its_own() {
    let source = "f(lambda a, b=(lambda: c, d): e, {lambda g, h: i})";
    assert_eq!(
        texts(source, Kind::Lambda),
        [
            "lambda a, b=(lambda: c, d): e",
            "lambda: c",
            "lambda g, h: i"
        ]
    );
    assert_eq!(texts(source, Kind::Set), ["{lambda g, h: i}"]);
}
