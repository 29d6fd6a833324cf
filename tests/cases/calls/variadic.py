from collections.abc import Callable
from typing import Literal


class Row[*Ts](tuple[*Ts]): ...


def inputs[*Ts](callback: Callable[[int, *Ts], object]) -> tuple[*Ts]: ...
def later[*Ts](callback: Callable[[*Ts], object], *arguments: *Ts) -> None: ...
def total(sizes: list[float]) -> None: ...
def store(key: int, mode: Literal["r", "w"], size: float = 0) -> None: ...


def uses(row: Row[int, str], at: int) -> None:
    reveal_type(inputs(store))  # revealed: tuple[Literal["r", "w"], float]
    later(store, 1, "r")
    later(store, 1, "w", 2)
    later(store, 1, "x")  # error: [invalid-argument-type]
    later(total, [1, 2])
    later(store, 1)  # error: [invalid-argument-type]
    reveal_type(row[at])  # revealed: int | str
    reveal_type(list(row))  # revealed: list[int | str]
