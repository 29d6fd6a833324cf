from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import AnyStr


def first[T](items: Sequence[T]) -> T: ...
def largest[T: float](a: T, b: T) -> T: ...
def glue(a: AnyStr, b: AnyStr) -> AnyStr: ...
def logged[**P, R](function: Callable[P, R]) -> Callable[P, list[R]]: ...
def later[*Ts](function: Callable[[*Ts], object], *arguments: *Ts) -> tuple[*Ts]: ...


class Box[T]:
    def __init__(self, item: T) -> None:
        self.item = item

    def map[U](self, change: Callable[[T], U]) -> "Box[U]": ...


@logged
def area(width: int, *, unit: str) -> float: ...


def uses(words: list[str]) -> None:
    reveal_type(first(words))  # revealed: str
    reveal_type(largest(1, 2))  # revealed: int
    largest("a", "b")  # error: [invalid-argument-type]
    glue("a", b"b")  # error: [invalid-argument-type]
    reveal_type(Box(1).map(lambda n: [n]).item)  # revealed: list[int]
    reveal_type(area(1, unit="m"))  # revealed: list[float]
    area(1)  # error: [missing-argument]
    reveal_type(later(divmod, 1, 2))  # revealed: tuple[int, int]
    reveal_type(sorted(words, key=len))  # revealed: list[str]
    reveal_type(dict(zip(words, map(len, words))))  # revealed: dict[str, int]
    reveal_type(max(words, key=lambda word: word.lower()))  # revealed: str
    groups: dict[str, list[int]] = defaultdict(list)
