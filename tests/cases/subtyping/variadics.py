from typing import Any, Protocol


class Summer(Protocol):
    def __call__(self, *numbers: int) -> None: ...


class Sink[T](Protocol):
    def __call__(self, *args: T, **kwargs: T) -> None: ...


def nothing() -> None: ...
def anything(*args: object, **kwargs: object) -> None: ...


good: Summer = anything
bad: Summer = nothing  # error: [invalid-assignment] "it has no `*args`"
roomy: Sink[Any] = anything
cramped: Sink[Any] = nothing  # error: [invalid-assignment] "it has no `*args`"
