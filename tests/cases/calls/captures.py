from collections.abc import Callable
from typing import overload


def run[**P, R](task: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...
def traced[**P, R](task: Callable[P, R]) -> Callable[P, list[R]]: ...
def boxed[T](item: T) -> set[T]: ...
@overload
def flip(value: int) -> str: ...
@overload
def flip(value: str) -> int: ...
def flip(value: int | str) -> int | str: ...


reveal_type(run(flip, "1"))  # revealed: int
reveal_type(run(boxed, item=b""))  # revealed: set[bytes]
run(flip, None)  # error: [invalid-argument-type]
reveal_type(traced(flip)("1"))  # revealed: list[int]
reveal_type(traced(flip)(1))  # revealed: list[str]


def keyed[**P](task: Callable[P, None], *args: P.args, **kwargs: P.kwargs) -> tuple[object, ...]:
    return args
