import csv
import itertools
from collections.abc import AsyncIterator, Iterable, Iterator


def lines() -> Iterable[str]:
    yield "first"


def stored() -> Iterable[str]:
    return ["first"]


class Countdown:
    def __iter__(self) -> "Countdown":
        return self

    def __next__(self) -> int:
        raise StopIteration


class Restarting:
    def __iter__(self) -> "Restarting":
        self.at = 0
        return self

    def __next__(self) -> int:
        raise StopIteration


def single_use(words: list[str], given: Iterator[str]) -> None:
    kept = filter(None, words)
    print(list(kept), list(kept))  # warning: [iterator-reused] "`kept` is already exhausted"
    both = itertools.chain(words, words)
    print(list(both), list(both))  # warning: [iterator-reused]
    backwards = reversed(words)
    print(list(backwards), list(backwards))  # warning: [iterator-reused]
    rows = csv.reader(words)
    print(list(rows), list(rows))  # warning: [iterator-reused]
    yielded = lines()
    print(list(yielded), list(yielded))  # warning: [iterator-reused]
    own = Countdown()
    print(list(own), list(own))  # warning: [iterator-reused]
    declared: Iterable[str] = map(str.upper, words)
    print(list(declared), list(declared))  # warning: [iterator-reused]
    print(list(given), list(given))  # warning: [iterator-reused]


async def asynchronous(events: AsyncIterator[int]) -> None:
    print([event async for event in events])
    async for event in events:  # warning: [iterator-reused]
        print(event)


def reusable(table: dict[str, int], anything: Iterable[int]) -> None:
    keys = table.keys()
    print(list(keys), list(keys))
    returned = stored()
    print(list(returned), list(returned))
    own = Restarting()
    print(list(own), list(own))
    print(list(anything), list(anything))
