# flags: --profile subset
from collections.abc import Callable, Iterable
from typing import Optional, TypeVar

T = TypeVar("T")


class Plant:
    parent: Plant | None

    def graft(self, other: Fern) -> Plant:
        return other


class Fern(Plant): ...


def scalars(a: int, b: float, c: str, d: bytes, e: bool) -> None:
    reveal_type((a, b, c, d, e))  # revealed: tuple[int, float, str, bytes, bool]


def compounds(a: list[int], b: dict[str, bool], c: set[str], d: tuple[int, str], e: tuple[int, ...]) -> range:
    return range(len(a))


def unions(a: Optional[int], b: list[int | str]) -> list[str | int]:
    same: int | None = a
    return b


def subtypes(count: int, fern: Fern, hook: Callable[[int, str], bool]) -> None:
    wider: int | str = count
    base: Plant = fern
    same: Callable[[int, str], bool] = hook
    narrower: Fern = base  # error: [invalid-assignment] "cannot assign Plant to Fern"


def formless(
    a: complex,  # error: [unsupported-type] "type complex has no IR form"
    b: list[Iterable[int]],  # error: [unsupported-type] "Iterable[int]"
    c: Callable[..., int],  # error: [unsupported-type]
    d: type[Fern],  # error: [unsupported-type] "type[Fern]"
    e: list[T],  # error: [unsupported-type]
) -> None:
    root = 1j  # error: [unsupported-type] "complex"
