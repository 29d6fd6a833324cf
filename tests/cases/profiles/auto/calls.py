# flags: --profile auto --python-version 3.12
"""A call is valid when the body is sound for its arguments."""

from typing import Literal


def length(text):
    return len(text.strip())


def size(first, second) -> int:
    return first + second


def repeated(text: str, times):
    return text * times


def scaled(value, factor=2):
    print(value * factor)


def first_of(*items):
    return items[0].upper()


def set_mode(mode: Literal["r", "w"]) -> None: ...
def reopen(mode):
    set_mode(mode)


length("a")
length(3)  # error: [invalid-argument-type] "`int` has no attribute `strip`"
length(text=None)  # error: [invalid-argument-type]
size(1, True)
size("a", "b")  # error: [invalid-argument-type] "it returns `str`, not `int`"
repeated("a", 2)
repeated("a", "b")  # error: [invalid-argument-type]
scaled("a")
scaled(None)  # error: [invalid-argument-type]
scaled("a", 1.5)  # error: [invalid-argument-type]
first_of("a", 1)
first_of(1, "a")  # error: [invalid-argument-type]
reopen("r")
reopen("x")  # error: [invalid-argument-type]


class Label:
    def __init__(self, text):
        self.text = text.title()

    def padded(self, width):
        return " " * width


Label(1)  # error: [invalid-argument-type] "Label.__init__"
reveal_type(Label("a").padded(2))  # revealed: str
Label("a").padded("wide")  # error: [invalid-argument-type]

negated = lambda number: -number
reveal_type(negated(1.5))  # revealed: float
negated("a")  # error: [invalid-argument-type]


def total(rows):
    for name, amount in rows:
        print(amount / 2)


total([("a", 1)])
total([("a", "b")])  # error: [invalid-argument-type]
total(4)  # error: [invalid-argument-type] "not iterable"


class Money:
    def __mul__(self, factor):
        return 1.5 * factor

    def __getitem__(self, currency):
        return currency.upper()


reveal_type(Money() * 2)  # revealed: float
Money() * "a"  # error: [invalid-argument-type]
reveal_type(Money()["eur"])  # revealed: str
Money()[0]  # error: [invalid-argument-type]


def deferred(start):
    def step():
        return start + 1

    return step


deferred(1)
deferred("a")  # error: [invalid-argument-type]


def same(value):
    return value


def generic[T](value: T) -> T:
    return same(value)
