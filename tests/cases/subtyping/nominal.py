from collections.abc import Callable, Mapping
from typing import Literal


class Tool: ...


class Saw(Tool): ...


class Source[T]:
    def get(self) -> T: ...


class Sink[T]:
    def put(self, item: T) -> None: ...


def assign(saws: dict[str, Saw], source: Source[Saw], sink: Sink[Tool], flag: bool, cut: Callable[[Tool], Saw]) -> None:
    view: Mapping[str, Tool] = saws
    store: dict[str, Tool] = saws  # error: [invalid-assignment] "invariant"
    wider: Source[Tool] = source
    narrower: Sink[Saw] = sink
    backwards: Sink[object] = sink  # error: [invalid-assignment]
    either: Literal[True, False] = flag
    number: complex = 1
    row: tuple[Tool, ...] = (Saw(), Tool())
    two: tuple[Tool, Tool] = (Saw(),)  # error: [invalid-assignment]
    use: Callable[[Saw], Tool] = cut
    misuse: Callable[[], Tool] = cut  # error: [invalid-assignment] "needs more arguments"
    kind: type[Tool] = Saw
    make: Callable[[], Tool] = Saw


def old_names(kind: type) -> bool:
    import typing

    return issubclass(kind, typing.List) or issubclass(kind, typing.Generic)
