from __future__ import annotations

import decimal


class Shop:
    where = __qualname__ + __module__
    decimal: decimal.Decimal | None

    def list(self) -> None:
        reveal_type(__class__)  # revealed: type[Shop]
        __qualname__  # error: [unresolved-reference]

    def sell[T](self, item: T) -> None:
        reveal_type(list([item]))  # revealed: list[T@sell]


__class__  # error: [unresolved-reference]
