from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

Out = TypeVar("Out", covariant=True)
In = TypeVar("In", contravariant=True)


class Frozen(Sequence[Out]): ...
class Thawed(list[Out]): ...  # error: [invalid-variance]


class Pipe(Generic[In, Out]):
    def __init__(self, last: Out) -> None: ...
    def send(self, item: In) -> Out: ...
    def watch(self, observer: Callable[[Out], None]) -> list[Out]: ...
    def push(self, item: Out) -> None: ...  # error: [invalid-variance]
    def peek(self) -> In: ...  # error: [invalid-variance]


class Tag[T]: ...


wide: Tag[object] = Tag[int]()
other: Tag[str] = Tag[int]()  # error: [invalid-assignment]
