from collections.abc import Coroutine
from typing import Any, ClassVar, Self, overload, override


class Store[T]:
    limit: int | None
    label: str

    def __init__(self, path: str) -> None: ...
    def put(self, key: str, value: T) -> None: ...
    def count(self, deep: bool = False) -> float: ...
    def copy(self) -> Self: ...
    def anything(self, *args: Any, **kwargs: Any) -> None: ...
    def __contains__(self, key: str) -> bool: ...
    def __hidden(self) -> int: ...
    def guess(self):
        return None

    @classmethod
    def open(cls) -> None: ...
    @property
    def size(self) -> float: ...
    @overload
    def get(self, key: str) -> T: ...
    @overload
    def get(self, key: int) -> T: ...
    def get(self, key: str | int) -> T: ...


class Faithful(Store[int]):
    limit: int | None = 3
    size: int = 0

    def __init__(self) -> None: ...
    @override
    def put(self, key: object, value: int, sync: bool = True) -> None: ...
    def count(self, *args: Any, **kwargs: Any) -> int: ...
    def copy(self) -> "Faithful": ...
    def anything(self, one: int) -> None: ...
    def __contains__(self, item: str) -> bool: ...
    def __hidden(self) -> str: ...
    def guess(self):
        return 1

    def get(self, key: str | int) -> int: ...


class Broken(Store[int]):
    limit: int  # error: [narrowed-mutable-override] "may be assigned `int | None`"
    size: str  # error: [invalid-override] "it is `str`, not `float`"

    def put(self, name: str, value: int) -> None: ...  # error: [invalid-override] "is named `name`, not `key`"
    def count(self, deep: bool) -> float: ...  # error: [invalid-override] "`deep` has no default"
    def copy(self, deep: bool) -> Self: ...  # error: [invalid-override] "needs an argument for `deep`"
    def open(self) -> None: ...  # error: [invalid-override] "cannot be called on the class"
    def get(self, key: str) -> int: ...  # error: [invalid-override] "it takes `str` where it would be given `int`"
    @property
    def label(self) -> str: ...  # error: [invalid-override] "it cannot be assigned"
    @override
    def __init__(self) -> None: ...  # error: [invalid-override] "does not take `path`"
    @override
    def cuont(self) -> int: ...  # error: [nothing-to-override]


class Tally:
    def count(self) -> int: ...


class Both(Tally, Store[int]): ...  # error: [conflicting-bases] "`Tally.count` does not fit `Store.count`"


class Model:
    table: ClassVar[str]
    key: int

    class Options: ...


class Swapped(Model):
    table: str  # error: [invalid-override] "not a `ClassVar`"
    key: ClassVar[int]  # error: [invalid-override] "it is a `ClassVar`"
    __hash__ = None

    class Options: ...


class Switch:
    async def toggle(self) -> bool: ...


class Relay(Switch):
    def toggle(self) -> Coroutine[Any, Any, bool]: ...


class Blocking(Switch):
    def toggle(self) -> bool: ...  # error: [invalid-override] "it returns `bool`"
