# flags: --profile gradual
from typing import TypedDict


class Row(TypedDict):
    size: int


def rows(sizes: list[int]) -> list[Row]:
    made = []
    for size in sizes:
        made.append({"size": size})
    return made


def mixed() -> list[Row]:
    made = []
    made.append({"size": 1})
    made.append(2)
    return made  # error: [invalid-return-type]


def by_keywords() -> Row:
    row = dict(size=1, note="")
    del row["note"]
    return row
