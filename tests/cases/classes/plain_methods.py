from collections.abc import Callable
from typing import Concatenate, Self


def guarded[**P, R](method: Callable[Concatenate["Door", P], R]) -> Callable[Concatenate["Door", P], R]: ...


class Door:
    @guarded
    def open(self, force: bool) -> Self: ...
    def width(self) -> int: ...

    measures: list[Callable[["Door"], int]] = [width]


class Window:
    @guarded  # error: [invalid-argument-type]
    def open(self) -> None: ...


reveal_type(Door().open(True))  # revealed: Door
