from types import GenericAlias
from typing import Annotated, Callable, List, cast

Meters = Annotated[float, "m"]

alias: GenericAlias = dict[str, int]
kind: type = Meters  # error: [invalid-assignment]
Meters(2)  # error: [not-callable]
isinstance(alias, (List, Callable))


class Table(type):
    def __getitem__(cls, key: str) -> int:
        return 0


class Units(metaclass=Table): ...


cast(int, Units["inch"])
