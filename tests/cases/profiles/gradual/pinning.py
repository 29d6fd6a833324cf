# flags: --profile gradual --python-version 3.12
"""A container that is passed or assigned to a declared type keeps that type."""

from collections.abc import MutableSequence, Sequence


def count(items: list[int]) -> int: ...
def spell(items: list[str]) -> int: ...
def read(items: Sequence[int]) -> None: ...
def fill(items: MutableSequence[float] | None) -> None: ...
def tally(table: dict[str, int], seen: set[str]) -> None: ...


def passed() -> None:
    items = []
    count(items)
    reveal_type(items)  # revealed: list[int]
    count(items)
    spell(items)  # error: [invalid-argument-type]
    items.append("a")  # error: [invalid-argument-type]


def assigned() -> list[str]:
    items = []
    numbers: list[int] = items
    words: list[str] = items  # error: [invalid-assignment]
    return items  # error: [invalid-return-type]


def grown_first() -> None:
    items = []
    items.append("a")
    count(items)  # error: [invalid-argument-type]
    spell(items)


def by_keyword_and_in_a_display() -> None:
    first = [1]
    fill(items=first)
    reveal_type(first)  # revealed: list[float]
    second = []
    rows: list[list[str]] = [second]
    reveal_type(second)  # revealed: list[str]


def other_containers() -> None:
    table = {}
    seen = set()
    tally(table, seen)
    table["a"] = "b"  # error: [invalid-argument-type]
    seen.add(1)  # error: [invalid-argument-type]


def only_read() -> None:
    items = []
    read(items)
    print(items, len(items))
    spell(items)


def on_one_path(flag: bool) -> None:
    items = []
    if flag:
        count(items)
    spell(items)  # error: [invalid-argument-type]


def on_other_paths(flag: bool) -> None:
    items = []
    if flag:
        count(items)
    else:
        spell(items)


def in_an_earlier_turn(flags: list[bool]) -> None:
    items = []
    for flag in flags:
        if flag:
            spell(items)  # error: [invalid-argument-type]
        else:
            count(items)  # error: [invalid-argument-type]


def within_one_expression() -> int:
    items = []
    return count(items) + spell(items)  # error: [invalid-argument-type]


def made_anew() -> None:
    items = []
    count(items)
    items = []
    spell(items)


def under_two_names() -> None:
    first = []
    second = first
    count(second)
    spell(first)  # error: [invalid-argument-type]


def in_an_operator() -> None:
    items = []
    count(items)
    items += ["a"]  # error: [invalid-assignment]
