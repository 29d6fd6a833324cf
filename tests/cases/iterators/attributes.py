from collections.abc import Iterator
from typing import TextIO


class Feed:
    def __init__(self, rows: Iterator[int], file: TextIO) -> None:
        self.rows = rows
        self.file = file
        self.count = 0

    @property
    def fresh(self) -> Iterator[int]:
        return iter([1])

    def reload(self) -> None:
        self.rows = self.fresh

    def mean(self) -> float:
        self.count = len(list(self.rows))
        return sum(self.rows) / self.count  # warning: [iterator-reused]

    def reloaded(self) -> None:
        list(self.rows)
        self.reload()
        list(self.rows)
        self.rows = self.fresh
        list(self.rows)

    def computed(self) -> None:
        print(list(self.fresh), list(self.fresh))

    def rewound(self) -> None:
        list(self.file)
        self.file.seek(0)
        list(self.file)


def each(feeds: list[Feed]) -> None:
    for feed in feeds:
        for row in feed.rows:
            print(row)


def repeated(feed: Feed) -> None:
    for _ in range(2):
        print(*feed.rows)  # warning: [iterator-reused]
