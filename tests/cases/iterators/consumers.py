from collections import deque
from collections.abc import Iterator
from itertools import islice, takewhile


def unpacked(a: Iterator[int], b: Iterator[int]) -> None:
    first, *rest = a
    print(first, rest, *b)
    print(list(a))  # warning: [iterator-reused]
    print(list(b))  # warning: [iterator-reused]


def eager(a: Iterator[str], b: Iterator[str], c: Iterator[str], d: Iterator[str], kept: list[str]) -> None:
    print(",".join(a), deque(b), {word: 1 for word in c})
    kept.extend(d)
    print(sorted(a))  # warning: [iterator-reused]
    print(next(b))  # warning: [iterator-reused]
    print("x" in c)  # warning: [iterator-reused]
    print(list(islice(d, 2)))  # warning: [iterator-reused]


def wrapped(a: Iterator[int], b: Iterator[int]) -> None:
    for index, item in enumerate(a):
        print(index, item)
    doubled = (2 * item for item in b)
    print(max(doubled))
    print(list(a))  # warning: [iterator-reused]
    print(list(b))  # warning: [iterator-reused]


def delegated(items: Iterator[int]) -> Iterator[int]:
    yield from items
    yield from items  # warning: [iterator-reused]


def partly(items: Iterator[int]) -> None:
    print(next(items), list(islice(items, 2)), any(items), 3 in items)
    print(list(takewhile(bool, items)), list(zip(range(2), items)))
    print(next(item for item in items if item))
    for item in items:
        if item:
            break
    print(list(items))


def in_pairs(items: Iterator[int]) -> None:
    for key in items:
        print(key, next(items))


def in_sections(lines: Iterator[str]) -> None:
    while (heading := next(lines, None)) is not None:
        if heading == "last":
            print(list(lines))


def never_run(items: Iterator[int]) -> None:
    texts = map(str, items)
    print(texts, list(items), items)
