from collections.abc import Awaitable, Callable
from inspect import isawaitable
from typing import Literal


class Route: ...


def picks_a_member(target: Route | list[str], job: Callable[[], int] | Awaitable[int]) -> None:
    if isinstance(target, list):
        reveal_type(target)  # revealed: list[str]
    if isawaitable(job):
        reveal_type(job)  # revealed: Awaitable[int]


def callables(make: Callable[[], int] | int) -> None:
    if isinstance(make, int):
        reveal_type(make)  # revealed: int
    else:
        reveal_type(make())  # revealed: int


def class_of_none(value: int | str | None) -> None:
    if not isinstance(value, (int, type(None))):
        reveal_type(value)  # revealed: str


def several_subjects(left: object, right: object) -> None:
    match left, right:
        case str(), int():
            reveal_type(left)  # revealed: str
            reveal_type(right)  # revealed: int
        case _:
            reveal_type(left)  # revealed: object


class Money:
    cents = 0

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other.cents == self.cents


WRITING = ("w", "a")


def listed(mode: Literal["r", "w", "a"] | None, other: str) -> None:
    if mode not in (None, other):
        reveal_type(mode)  # revealed: Literal["r", "w", "a"]
    if mode not in WRITING:
        reveal_type(mode)  # revealed: Literal["r"] | None
