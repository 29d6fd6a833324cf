//! Whatever the input, parsing ends in a tree that keeps the promises of its layout.

use analyze::syntax::{FieldValue, Kind, NodeId, Tree};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::parse;

const PROGRAM: &str = r#"
@a.b(c, *d, e=1)
async def f[T: int = bool](g: 'list[T]', /, *h, i=lambda j=2: j) -> None:
    try:
        with k as (l, m), n: o = p = [q for q in r if q][1:2]
    except (S, T) as u:
        raise V(f"{u!r:>{w}} é") from None
    finally:
        x: int = {**y, 1: await z}
    match a:
        case [1, *b] | C(d={'e': -1}) if f: pass
    if a: return
    elif b < c: del d
"#;

const PIECES: &[&str] = &[
    "", "*", "**", ",", ":", "=", ":=", "(", ")", "[", "]", "{", "}", ".", ";", "@", "\n", " ",
    "\t", "\\", "#", "'", "\"", "f'", "é", "0", " as ", " if ", " else ", " for ", " lambda ",
    " not ", "\nelse:", "\ncase ", "\ndef ",
];

fn assert_sound(tree: &Tree) {
    assert_eq!(
        tree.descendants(NodeId::ROOT).len as usize,
        tree.node_count() - 1
    );
    for node in (0..tree.node_count() as u32).map(NodeId) {
        assert!(tree.source().get(tree.span(node).range()).is_some());
        let mut by_field = Vec::new();
        for field in tree.kind(node).fields() {
            let known = by_field.len();
            match tree.value(node, field) {
                FieldValue::Absent => assert!(field.ty.is_optional()),
                FieldValue::Node(child) => by_field.push(child),
                FieldValue::List(list) => {
                    assert!(list.iter().all(|item| tree.siblings(item) == Some(list)));
                    by_field.extend(list);
                }
                _ => {}
            }
            assert!(
                by_field[known..]
                    .iter()
                    .all(|&child| tree.field_of(child) == Some(field))
            );
        }
        assert!(tree.children(node).iter().eq(by_field));
        let mut below = 0;
        for child in tree.children(node) {
            assert!(
                tree.parent(child) == Some(node)
                    && tree.encloses(node, child)
                    && !tree.encloses(child, node)
            );
            below += 1 + tree.descendants(child).len;
        }
        assert_eq!(tree.descendants(node).len, below);
    }
}

#[test]
fn trees_with_no_code_are_sound() {
    for tree in [
        Tree::empty(),
        Tree::unreadable("gone"),
        parse(""),
        parse("# only this"),
    ] {
        assert_sound(&tree);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_program_gives_a_sound_tree(edits in prop::collection::vec((any::<Index>(), 0..4_usize, select(PIECES)), 0..5)) {
        let mut source = PROGRAM.to_owned();
        for (place, length, piece) in edits {
            let start = source.floor_char_boundary(place.index(source.len()));
            source.replace_range(start..source.floor_char_boundary(start + length), piece);
        }
        let tree = parse(&source);
        prop_assert!(!tree.kinds().contains(&(Kind::Unreadable as u8)));
        assert_sound(&tree);
    }
}
