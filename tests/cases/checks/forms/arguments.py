# flags: --python-version 3.13
from typing import Annotated, Callable, Concatenate, Literal, Optional


class Box[T, U = int]: ...


class Hook[R, **P]: ...


class Row[Key, *Cells]: ...


class Custom:
    def __class_getitem__(cls, item: object) -> type: ...  # type: ignore


def valid(a: Box[str], b: Hook[int, ...], c: Row[int], d: Custom[3], e: Callable[Concatenate[int, ...], None]): ...


def built_at_run_time(item: type) -> object:
    return Optional[item]


a: dict[str]  # error: [invalid-type-form] "takes 2 type arguments, but 1 was given"
b: Box[int, int, int]  # error: [invalid-type-form] "takes 1 to 2 type arguments"
c: str[int]  # error: [invalid-type-form] "takes no type arguments"
d: Hook[int, str]  # error: [invalid-type-form] "Expected a list of types"
e: Row[()]  # error: [invalid-type-form] "at least 1 type argument"
f: Callable[[int]]  # error: [invalid-type-form] "takes 2 arguments"
g: tuple[bytes, str, ...]  # error: [invalid-type-form] "only after a single type"
h: tuple[*tuple[bytes, ...], *tuple[str, ...]]  # error: [invalid-type-form] "unknown length"
i: Literal[0.5]  # error: [invalid-type-form] "not `0.5`"
j: Annotated[bytes]  # error: [invalid-type-form] "metadata"
Table = set[int, str]  # error: [invalid-type-form] "takes 1 type argument"
