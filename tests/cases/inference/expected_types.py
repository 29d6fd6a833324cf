from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TypedDict, overload


class Size(TypedDict):
    width: int


def wrap[T](item: T) -> list[T]: ...
def maybe_wrap[T](item: T) -> T | list[T]: ...


@overload
def store(items: list[Size]) -> int: ...
@overload
def store(items: list[float | None]) -> str: ...
def store(items: object) -> object: ...


def targets(flag: bool, given: set[float] | None, unknown) -> None:
    weights: list[float] = [1] if flag else [n for n in range(2)]
    seen: set[float] = given or {1}
    nested: dict[str, list[Size]] | None = {"a": [{"width": 1}]}
    wide: list[object] = wrap("x")
    either: float | list[float] = maybe_wrap(1)
    sizer: Callable[[int], Size] = lambda n: {"width": n}
    reveal_type(store([{"width": 1}]))  # revealed: int
    reveal_type(store([1, None]))  # revealed: str
    bare: dict[str, tuple[list, ...]] = {"a": ([], [])}
    deep: dict[str, dict[str, list]] = defaultdict(lambda: defaultdict(list))
    wrong: list[Size] = [{"width": "x"}]  # error
    words: list[str] = " ".join(word for word in unknown).split()
    reveal_type(list(map(str.strip, unknown)))  # revealed: list[str]


def returned(value: int | str) -> list[int] | list[str]:
    return wrap(value) if isinstance(value, int) else wrap(value)


def passed_on[T](item: T) -> T | list[T]:
    return maybe_wrap(item)


def yielded() -> Iterator[list[Size]]:
    yield [{"width": 1}]
    yield wrap({"width": 2})
