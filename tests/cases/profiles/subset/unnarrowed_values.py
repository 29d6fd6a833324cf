# flags: --profile subset
from collections.abc import Callable


def optional(word: str | None, sizes: list[int] | None, hook: Callable[[], None] | None, step: int | None) -> None:
    word.strip()  # error: [possibly-missing-attribute] "value may be None"
    print(sizes[0])  # error: [not-subscriptable] "value may be None"
    hook()  # error: [not-callable] "value may be None"
    print(1 < step)  # error: [unsupported-operator] "value may be None"
    print(-step)  # error: [unsupported-operator] "value may be None"
    step += 1  # error: [unsupported-operator] "value may be None"


def union(value: int | bytes) -> int:
    print(value - 1)  # error: [unsupported-operator] "value may be bytes"
    value.decode()  # error: [possibly-missing-attribute] "value may be int"
    return value  # error: [invalid-return-type] "expected int, got int | bytes: value may be bytes"


def unknown(part: Gasket) -> None:  # error: [unresolved-reference] "unknown type 'Gasket'"
    print(gasket)  # error: [unresolved-reference] "is not defined"
