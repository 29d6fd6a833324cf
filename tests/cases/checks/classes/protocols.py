from typing import ClassVar, Final, Protocol, TypeVar, runtime_checkable

Item = TypeVar("Item")


class Plain: ...


class Tainted(Plain, Protocol): ...  # error: [invalid-protocol] "`Plain` is not one"


class Source(Protocol[Item]):  # error: [invalid-protocol] "the protocol is covariant"
    def read(self) -> Item: ...


class Cell(Protocol[Item]):
    value: Item

    def touch(self) -> None:
        self.touched = True  # error: [invalid-protocol] "not declared in the body"


@runtime_checkable
class Closer(Protocol):
    def close(self) -> None: ...


@runtime_checkable
class Counted(Protocol):
    count: int


class Door:
    def close(self, key: str) -> None: ...


def probe(value: object, kind: type, some: type[Source[int]], door: Door) -> None:
    isinstance(value, (Closer, Counted))
    isinstance(value, some)
    issubclass(kind, Closer)
    isinstance(value, Source)  # error: [invalid-protocol-test] "not `@runtime_checkable`"
    issubclass(kind, Counted)  # error: [invalid-protocol-test] "`count` is not a method"
    isinstance(door, Closer)  # error: [invalid-protocol-test] "needs an argument for `key`"


class Shared:
    count: ClassVar[int] = 0


class Fixed:
    count: Final[int] = 0


by_class: Counted = Shared
by_instance: Counted = Shared()  # error: [invalid-assignment] "must be a variable of the object itself"
fixed: Counted = Fixed()  # error: [invalid-assignment] "must also be assignable"
