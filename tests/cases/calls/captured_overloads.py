from collections.abc import Callable
from typing import overload


@overload
def flip(value: int) -> str: ...
@overload
def flip(value: str) -> int: ...
def flip(value: int | str) -> int | str: ...


def listed[**P, R](function: Callable[P, R]) -> Callable[P, list[R]]: ...
def run[**P, R](function: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...


reveal_type(listed(flip)(1))  # revealed: list[str]
reveal_type(listed(flip)("a"))  # revealed: list[int]
reveal_type(run(flip, "a"))  # revealed: int
listed(flip)(b"")  # error: [no-matching-overload]
