from collections.abc import Callable


class Stack[T]:
    items: list[T]

    def total(self: "Stack[int]") -> int: ...


class Tally[T]:
    items: list[T]

    def __init__(self: "Tally[int]") -> None: ...


def use(numbers: Stack[int], words: Stack[str]) -> None:
    numbers.total()
    words.total()  # error: [invalid-argument-type] "`self` of `Stack.total`"
    Tally[int]()
    Tally[str]()  # error: [invalid-argument-type]


class Column:
    def __get__(self, row: "Row", owner: type) -> int: ...


class Row:
    key = Column()


class Stranger:
    key = Column()


reveal_type(Row().key)  # revealed: int
Stranger().key  # error: [invalid-argument-type] "`row` of `Column.__get__`"


def on_number(handler: Callable[[int], None]) -> Callable[[str], None]: ...


@on_number
def good(number: int) -> None: ...


@on_number  # error: [invalid-argument-type] "it takes `str` where it would be given `int`"
@on_number
def twice(number: int) -> None: ...


@on_number  # error: [invalid-argument-type]
class Widget: ...


class Gauge:
    def __init__(self) -> int: ...  # error: [invalid-return-type] "must return `None`"
    @property
    def level(self) -> int: ...


del Gauge().level  # error: [invalid-assignment] "no deleter"
