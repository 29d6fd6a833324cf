# flags: --profile gradual --python-version 3.12
"""An unannotated container grows with each mutation."""


def lists(text: str, numbers: list[float]) -> None:
    items = []
    reveal_type(items)  # revealed: list[Unknown]
    items.append(1)
    reveal_type(items)  # revealed: list[Unknown | Literal[1]]
    items.insert(0, text)
    items.extend(numbers)
    reveal_type(items)  # revealed: list[Unknown | Literal[1] | str | float]
    items[0] = None
    items += [b""]
    reveal_type(items)  # revealed: list[Unknown | Literal[1] | str | float | bytes | None]


def sets(numbers: list[int]) -> None:
    seen = set()
    seen.add("a")
    reveal_type(seen)  # revealed: set[Unknown | Literal["a"]]
    seen.update(numbers)
    seen |= {1.5}
    reveal_type(seen)  # revealed: set[Unknown | Literal["a"] | int | float]


def dictionaries(more: dict[int, bytes]) -> None:
    table = {}
    table["a"] = 1
    reveal_type(table)  # revealed: dict[Unknown | Literal["a"], Unknown | Literal[1]]
    table.setdefault("b", 1.5)
    table.update(more)
    reveal_type(table)  # revealed: dict[Unknown | Literal["a", "b"] | int, Unknown | Literal[1] | float | bytes]


def branches(flag: bool) -> None:
    items = []
    if flag:
        items.append(1)
        reveal_type(items)  # revealed: list[Unknown | Literal[1]]
    else:
        items.append("a")
    reveal_type(items)  # revealed: list[Unknown | Literal[1, "a"]]


def loops(words: list[str]) -> None:
    items = [1]
    for word in words:
        reveal_type(items)  # revealed: list[Unknown | int | str]
        items.append(word)
    reveal_type(items)  # revealed: list[Unknown | int | str]


def holding_itself() -> None:
    items = []
    while len(items) < 9:
        items.append(items)


def after_a_test() -> None:
    items = []
    if not items:
        items.append(1)
    reveal_type(items)  # revealed: list[Unknown | Literal[1]]


def made_anew() -> None:
    items = []
    items.append(1)
    items = []
    reveal_type(items)  # revealed: list[Unknown]


def under_two_names() -> None:
    first = []
    second = first
    second.append(1)
    reveal_type(first)  # revealed: list[Unknown | Literal[1]]


def annotated() -> None:
    items: list[int] = []
    items.append("a")  # error: [invalid-argument-type]
    loose: list = []
    loose.append("a")
    reveal_type(loose)  # revealed: list[Unknown]


class Basket:
    def __init__(self) -> None:
        self.items = []
        self.items.append(1)
        reveal_type(self.items)  # revealed: list[Unknown | Literal[1]]
