# flags: --profile auto --python-version 3.12
"""Type variables are solved by the direction of flow."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")
Text = TypeVar("Text", str, bytes)


class Cell[V]:
    def set(self, value: V) -> None: ...
    def swap(self, value: V) -> V: ...


def echo(value: T) -> T: ...
def pick(first: T, second: T) -> T: ...
def push(stack: list[T], value: T) -> T: ...
def log(first: T, second: T) -> None: ...
def drop(value: T) -> None: ...
def concatenate(first: Text, second: Text) -> None: ...
def exchange(first: list[T], second: list[T]) -> None: ...
def feed(sink: Callable[[T], None], value: T) -> None: ...
def take_number(value: float) -> None: ...


def one_to_one(rows: list[bytes]) -> None:
    reveal_type(echo(rows))  # revealed: list[bytes]


def many_to_one() -> None:
    reveal_type(pick(1.5, b""))  # revealed: float | bytes


def one_to_many(cell: Cell[float], numbers: list[float]) -> None:
    reveal_type(cell.swap(1))  # revealed: float
    cell.set("a")  # error: [invalid-argument-type]
    reveal_type(push(numbers, 1))  # revealed: float
    push(numbers, "a")  # error: [invalid-argument-type]


def free_standing(numbers: list[float], words: list[str]) -> None:
    log(1, "a")
    drop(None)
    concatenate("a", "b")
    concatenate("a", b"b")  # error: [invalid-argument-type]
    exchange(numbers, numbers)
    exchange([1], ["a"])
    exchange(numbers, words)  # error: [invalid-argument-type]
    feed(take_number, 1)
    feed(take_number, "a")  # error: [invalid-argument-type]
