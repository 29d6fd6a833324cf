from collections import namedtuple
from typing import NamedTuple


class Entry[T](NamedTuple):
    key: str
    value: T
    hits: int = 0


Span = NamedTuple("Span", [("start", int), ("stop", int)])
Pixel = namedtuple("Pixel", "row column shade", defaults=[0])

entry = Entry("a", 1.5)
key, value, hits = entry
reveal_type(value)  # revealed: float
reveal_type(entry._replace(hits=1))  # revealed: Entry[float]
reveal_type(list(Span(1, 2)))  # revealed: list[int]
reveal_type(Span(1, 2).stop)  # revealed: int
Pixel(1, column=2).shade
Pixel(1)  # error: [missing-argument]
Span(1, "2")  # error: [invalid-argument-type]
entry._replace(miss=1)  # error: [unknown-argument]
entry.hits = 1  # error: [invalid-assignment]
Span(1, 2).stop = 1  # error: [invalid-assignment]


def dynamic(names: list[str]) -> None:
    namedtuple("Row", names)(1, 2).anything
