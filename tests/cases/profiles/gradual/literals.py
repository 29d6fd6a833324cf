# flags: --profile gradual --python-version 3.12
"""A solved type variable keeps its literal, unless an expected type asks for more."""

from collections.abc import Callable
from typing import overload


def single[T](item: T) -> list[T]:
    return [item]


def one_or_many[T](item: T, many: bool) -> T | list[T]:
    return [item] if many else item


def relayed[T](item: T, many: bool) -> T | list[T]:
    return one_or_many(item, many)


names = single("ada")
reveal_type(names)  # revealed: list[Literal["ada"]]
words: list[str] = single("ada")
reveal_type(words)  # revealed: list[str]
words = names  # error: [invalid-assignment] "is not assignable to `list[str]`"
copied: list[str] = names  # error: [invalid-assignment]
reveal_type(names)  # revealed: list[Literal["ada"]]
reveal_type(copied)  # revealed: list[str]
optional: list[str | bytes] | None = single("ada")
reveal_type(optional)  # revealed: list[str | bytes]
either: str | list[str] = one_or_many("ada", False)
counts: list[int] = single(True)
flags = single(True)
counts = flags  # error: [invalid-assignment] "Object of type `list[Literal[True]]` is not assignable to `list[int]`"


async def later() -> list[str | None]:
    return single("ada")


@overload
def wrap(item: bytes) -> list[bytes]: ...
@overload
def wrap(item: str) -> list[str]: ...
def wrap(item: bytes | str) -> list[bytes] | list[str]:
    if isinstance(item, bytes):
        return single(item)
    return single(item)


reveal_type(wrap(b""))  # revealed: list[bytes]


def traced[T](function: Callable[[], T]) -> Callable[[], T]:
    return function


def factory() -> Callable[[], list[set]]:
    @traced
    def make() -> list[set]:
        return single(set())

    return make


class Box[T]:
    def __init__(self, item: T) -> None:
        self.item = item


reveal_type(Box(1))  # revealed: Box[Literal[1]]
reveal_type(dict(width=1))  # revealed: dict[Unknown | str, Unknown | int]
