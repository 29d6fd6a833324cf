from collections.abc import Callable
from typing import Generic, Self, TypeVar, cast

Item = TypeVar("Item")
Other = TypeVar("Other")

pending: set[Item]  # error: [unbound-type-variable]
cast(Item, 0)  # error: [unbound-type-variable]


class Queue(Generic[Item]):
    items: list[Item]
    spare: list[Other]  # error: [unbound-type-variable]

    class Link:
        item: Item  # error: [unbound-type-variable]

    class View(list[Item]): ...  # error: [unbound-type-variable]

    def paired(self, other: Other) -> Self:
        pairs = list[tuple[Item, Other]]()
        return self

    @staticmethod
    def empty() -> Self: ...  # error: [invalid-self-type]


def free() -> list[Self]: ...  # error: [invalid-self-type]


def run[**P](task: Callable[P, None], *args: P.args, **kwargs: P.kwargs) -> None:
    def half(*args: P.args) -> None: ...  # error: [invalid-paramspec]
    def plain(first: P.kwargs) -> None: ...  # error: [invalid-paramspec]
    def tagged(tag: str, *args: P.args, **kwargs: P.kwargs) -> None: ...

    tagged("a", *args, **kwargs)
    tagged(*args, tag="a", **kwargs)  # error: [parameter-already-assigned]
