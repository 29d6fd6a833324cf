from collections.abc import Callable
from typing import Any, Literal, dataclass_transform


def column(*, default: Any = ..., alias: str = "", converter: Callable[..., Any] | None = None) -> Any: ...
def computed(*, init: Literal[False] = False) -> Any: ...
def parse(text: str) -> int:
    return int(text)


@dataclass_transform(kw_only_default=True, field_specifiers=(column, computed))
class Table: ...


@dataclass_transform(frozen_default=True)
def record[T](cls: type[T]) -> type[T]:
    return cls


class User(Table):
    name: str = column(alias="login")
    age: int = column(default="0", converter=parse)
    key: int = computed()


@record
class Pair:
    left: int


user = User(login="ann", age="7")
user.age = "8"
reveal_type(user.age)  # revealed: int
User(login="ann", age=7)  # error: [invalid-argument-type]
User(login="ann", key=1)  # error: [unknown-argument]
Pair(1).left = 2  # error: [invalid-assignment]
