from typing import Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")
Fallback = TypeVar("Fallback", default=Key)


class Flipped(dict[Key, Value], Generic[Value, Key]): ...
class Defaulted(Generic[Key, Fallback]): ...


class Twice(Generic[Key, Key]): ...  # error: [invalid-type-parameters]
class Concrete(Generic[Key, bytes]): ...  # error: [invalid-type-parameters]
class Partial(dict[Key, Value], Generic[Key]): ...  # error: [invalid-type-parameters]
class Orphan(Generic[Value, Fallback]): ...  # error: [invalid-type-parameters]
class Ambiguous[*Rows, *Columns]: ...  # error: [invalid-type-parameters]


def mixed[T](first: T, second: Key) -> None: ...  # error: [invalid-type-parameters]


class Shelf[T]:
    def again[T](self, item: T) -> None: ...  # error: [invalid-type-parameters]
