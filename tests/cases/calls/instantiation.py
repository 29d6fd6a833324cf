from collections.abc import Awaitable, Callable
from functools import reduce
from typing import Literal, Self


class Box[T]:
    @classmethod
    def of(cls, item: T) -> Self: ...


def both[T](first: list[T], second: list[T]) -> T: ...
def piped[A, B, C](last: Callable[[B], C], first: Callable[[A], B], start: A) -> C: ...
def settled[T](task: Callable[[], T] | Callable[[], Awaitable[T]]) -> T: ...
async def fetch() -> bytes: ...
def same[T](value: T) -> T: ...


def uses(counts: list[int], sizes: list[float], entry: tuple[Literal["r", "w"], int]) -> None:
    reveal_type(Box.of("a"))  # revealed: Box[str]
    reveal_type(both([True], counts))  # revealed: int
    reveal_type(both([], sizes))  # revealed: float
    both(counts, sizes)  # error: [invalid-argument-type]
    reveal_type(reduce(lambda total, size: total + size, sizes, 0))  # revealed: int | float
    reveal_type(piped(lambda text: text.encode(), lambda number: hex(number), 1))  # revealed: bytes
    reveal_type(settled(fetch))  # revealed: bytes
    reveal_type(same(entry))  # revealed: tuple[Literal["r", "w"], int]
    reveal_type(same(("r", 1)))  # revealed: tuple[str, int]
