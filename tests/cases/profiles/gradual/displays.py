# flags: --profile gradual --python-version 3.12
"""A display of which nothing is expected admits elements of any type."""

from typing import TypedDict


class Size(TypedDict):
    width: int


reveal_type([1, 2])  # revealed: list[Unknown | int]
reveal_type([1, "a"])  # revealed: list[Unknown | int | str]
reveal_type({1.5})  # revealed: set[Unknown | float]
reveal_type({"width": 3})  # revealed: dict[Unknown | str, Unknown | int]
reveal_type([str(n) for n in range(3)])  # revealed: list[Unknown | str]
reveal_type([])  # revealed: list[Unknown]

size: Size = {"width": 3}
reveal_type(size)  # revealed: Size
table: dict[str, int] = {"width": 3}
reveal_type(table)  # revealed: dict[str, int]
wrong: list[str] = [1]  # error: [invalid-assignment]


def full() -> Size:
    return {"width": 3}


def empty() -> Size:
    return {}  # error: [missing-typed-dict-key] "Missing required key 'width' in TypedDict `Size` constructor"
