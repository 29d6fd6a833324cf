//! Subtyping is reflexive and transitive, a union ignores order, and narrowing never widens.
//! The laws themselves are rules, in `tests/fixtures/laws`.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{check, seeded};
use crate::folder::Folder;

const LAWS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/laws");

const PRELUDE: &str = "\
from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum
from typing import Literal, Never, Protocol, TypeIs
class Animal: ...
class Bird(Animal):
    def fly(self) -> int: ...
class Wren(Bird): ...
class Flier(Protocol):
    def fly(self) -> float: ...
class Side(Enum):
    LEFT = 1
    RIGHT = 2
class Sink[T]:
    def put(self, item: T) -> None: ...
def is_bird(value: object) -> TypeIs[Bird]: ...
";

const LEAVES: &[&str] = &[
    "object",
    "Never",
    "None",
    "bool",
    "int",
    "float",
    "str",
    "Literal[1]",
    "Literal[True]",
    "Literal['a']",
    "Side",
    "Literal[Side.LEFT]",
    "Animal",
    "Bird",
    "Wren",
    "Flier",
    "type[Bird]",
    "type[Animal]",
];

/// Each `@A` and `@B` stands for a type.
const SHAPES: &[&str] = &[
    "@A | @B",
    "list[@A]",
    "Sequence[@A]",
    "Iterable[@A]",
    "Sink[@A]",
    "tuple[@A, @B]",
    "tuple[@A, ...]",
    "dict[str, @A]",
    "Mapping[str, @A]",
    "Callable[[@A], @B]",
];

const TESTS: &[&str] = &[
    "subject",
    "subject is None",
    "subject is True",
    "subject is Side.LEFT",
    "subject == 1",
    "subject == 'a'",
    "subject in ('a', 1, None)",
    "isinstance(subject, int)",
    "isinstance(subject, float)",
    "isinstance(subject, (str, Bird))",
    "isinstance(subject, list)",
    "isinstance(subject, tuple)",
    "type(subject) is Wren",
    "callable(subject)",
    "hasattr(subject, 'fly')",
    "len(subject) == 2",
    "is_bird(subject)",
];

fn static_type(depth: u32) -> impl Strategy<Value = String> {
    let leaf = select(LEAVES).prop_map(str::to_owned);
    leaf.prop_recursive(depth, 6, 2, |inner| {
        (select(SHAPES), inner.clone(), inner)
            .prop_map(|(shape, first, second)| shape.replace("@A", &first).replace("@B", &second))
    })
}

fn condition() -> impl Strategy<Value = String> {
    let atom = select(TESTS).prop_map(str::to_owned);
    atom.prop_recursive(2, 4, 2, |inner| {
        (inner.clone(), select(&["and", "or", "and not"][..]), inner)
            .prop_map(|(left, operator, right)| format!("({left} {operator} {right})"))
    })
}

/// No law is broken, and the program has a `witness` that it put them to the test.
fn assert_lawful(program: &str, witness: &str) -> Result<(), TestCaseError> {
    let folder = Folder::with(&[("sample.py", &format!("{PRELUDE}{program}"))]);
    let findings = check(&folder, &["--rules", LAWS]);
    let is_fault = |line: &&str| line.contains("[broken-law]") || line.contains("[internal-error]");
    let broken: Vec<_> = findings.lines().filter(is_fault).collect();
    prop_assert!(broken.is_empty(), "{}", broken.join("\n"));
    let witness = format!("info[witness] {witness}");
    prop_assert!(findings.contains(&witness));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn subtyping_is_a_preorder_and_unions_ignore_order(types in vec(static_type(2), 90)) {
        let parameters: Vec<_> = types.iter().enumerate().map(|(at, text)| format!("p{at}: {text}")).collect();
        assert_lawful(&format!("def types({}): ...\n", parameters.join(", ")), "chain")?;
    }

    #[test]
    fn narrowing_never_widens(samples in vec((vec(static_type(1), 1..4), condition()), 150)) {
        let function = |(members, test): &(Vec<String>, String)| {
            let declared = members.join(" | ");
            format!("def f(subject: {declared}):\n    if {test}:\n        subject\n    else:\n        subject\n    subject\n")
        };
        assert_lawful(&samples.iter().map(function).collect::<String>(), "narrowed")?;
    }
}
