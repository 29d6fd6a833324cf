from typing import Any


class Total[T: float]: ...
class Buffer[T: (str, bytes)]: ...
type Totals[T: float] = list[Total[T]]


def valid[N: int, S: (str, bytes)](a: Total[bool], b: Total[Any], c: Total[N], d: Buffer[S], e: Totals[int]) -> None: ...


words: Total[str]  # error: [invalid-type-argument]
mixed: Buffer[str | bytes]  # error: [invalid-type-argument]
aliased: Totals[None]  # error: [invalid-type-argument]
quoted: "Total[bytes]"  # error: [invalid-type-argument]


def loose[T](total: Total[T]) -> None: ...  # error: [invalid-type-argument]
