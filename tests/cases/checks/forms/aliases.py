from typing import NewType, Sized, TypeAlias, TypeVar

T = TypeVar("T")

type Tree = int | list[Tree]
type Loop = int | Loop  # error: [invalid-type-alias] "in terms of itself"
type Bag = set[T]  # error: [invalid-type-alias] "not a type parameter"

Rows: TypeAlias = list
Cells = list
a: Cells[int]
b: Rows[int]  # error: [invalid-type-form] "leaves none open"

Port = NewType("Port", int)
Host = NewType("Server", str)  # error: [invalid-new-type] "Expected the name"
Maybe = NewType("Maybe", str | None)  # error: [invalid-new-type] "a union"
Long = NewType("Long", Sized)  # error: [invalid-new-type] "a protocol"

Same: TypeAlias = T


def same(value: Same[bytes]) -> None:
    reveal_type(value)  # revealed: bytes
