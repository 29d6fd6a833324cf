import os
from typing import Annotated, Generic, Literal, Optional, ParamSpec, TypeVarTuple, cast

from nowhere import Unseen  # error: [unresolved-import]

P = ParamSpec("P")
Ts = TypeVarTuple("Ts")
width = 80


def helper() -> None: ...


def valid(a: "list[int] | None", b: Annotated[int, width, "not a type"], c: Unseen[1], d: Literal[-1, "a b"]): ...


a: [float]  # error: [invalid-type-form] "write `list[...]`"
b: width  # error: [invalid-type-form] "`width` is a variable"
c: os  # error: [invalid-type-form] "is a module"
d: list[helper]  # error: [invalid-type-form] "is a function"
e: "two words"  # error: [invalid-type-form] "is not an expression"
f: 404 = "anything"  # error: [invalid-type-form] "write `Literal[404]`"
g: Optional  # error: [invalid-type-form] "needs arguments"
h: Generic  # error: [invalid-type-form] "can only be a base class"
i: "int" | None  # error: [invalid-type-form] "quote the whole union"
j = cast(helper(), 1)  # error: [invalid-type-form] "found a call"


def variadic(a: P) -> None: ...  # error: [invalid-type-form] "is a `ParamSpec`"
def packed(*a: Ts) -> None: ...  # error: [invalid-type-form] "must be unpacked"
