from typing import Protocol, final, overload


@overload
def lonely(value: int) -> int: ...  # error: [invalid-overload] "only one"
def lonely(value: int) -> int: ...


@overload
def hollow(value: int) -> int: ...  # error: [invalid-overload] "no implementation"
@overload
def hollow(value: str) -> str: ...


@overload
def narrow(value: int) -> int: ...
@overload
def narrow(value: str) -> int: ...
def narrow(value: int) -> int: ...  # error: [inconsistent-overload] "overload 2: it takes `int`"


@overload
def short(value: int) -> bytes: ...
@overload
def short(value: str) -> str: ...
def short(value: int | str) -> str: ...  # error: [inconsistent-overload] "does not cover `bytes`"


@overload
def first[T](items: list[T]) -> T: ...
@overload
def first[T, D](items: list[T], default: D) -> T | D: ...
def first[T](items: list[T], default: object = None) -> object: ...


class Reader(Protocol):
    @overload
    def read(self) -> str: ...
    @overload
    def read(self, size: int) -> bytes: ...


class Codec:
    @overload
    @staticmethod
    def load(data: int) -> int: ...
    @overload
    def load(self, data: str) -> int: ...  # error: [invalid-overload] "`@staticmethod`"
    @staticmethod
    def load(data: object) -> int: ...

    @overload
    @final
    def dump(self, data: int) -> int: ...  # error: [invalid-overload] "`@final` belongs on the implementation"
    @overload
    def dump(self, data: str) -> int: ...
    def dump(self, data: object) -> int: ...
