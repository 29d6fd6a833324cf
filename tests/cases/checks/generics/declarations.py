from typing import ParamSpec, TypeVar, TypeVarTuple

Item = TypeVar("Item")
Number = TypeVar("Number", bound=float, default=int)
Text = TypeVar("Text", str, bytes, default=bytes)
Wider = TypeVar("Wider", str, bytes, None, default=Text)
Steps = ParamSpec("Steps", default=[int])

Renamed = TypeVar("Original")  # error: [invalid-type-variable]
Lonely = TypeVar("Lonely", int)  # error: [invalid-type-variable]
Both = TypeVar("Both", int, str, bound=object)  # error: [invalid-type-variable]
Nested = TypeVar("Nested", bound=set[Item])  # error: [invalid-type-variable]
Torn = TypeVar("Torn", covariant=True, infer_variance=True)  # error: [invalid-type-variable]
Outside = TypeVar("Outside", bound=bytes, default=str)  # error: [invalid-type-variable]
Subtype = TypeVar("Subtype", int, str, default=bool)  # error: [invalid-type-variable]
Misspelt = TypeVar("Misspelt", bounds=int)  # error: [invalid-type-variable]
Axes = TypeVarTuple("Axes", int, str)  # error: [invalid-type-variable]


def single[T: (int,)](value: T) -> T: ...  # error: [invalid-type-variable]
def chained[K, V: list[K]](key: K, value: V) -> V: ...  # error: [invalid-type-variable]
