from collections.abc import Iterator

from _statistics import Summary, careful_spread, countdown, first_even, report, skip, spread, squared, total


def drained_by_the_callee(a: Iterator[int], b: Iterator[int], c: Iterator[int]) -> None:
    print(total(a), list(squared(b)), countdown(c, 3))
    print(total(a))  # warning: [iterator-reused]
    print(list(b))  # warning: [iterator-reused]
    print(list(c))  # warning: [iterator-reused]


def left_by_the_callee(items: Iterator[int]) -> None:
    print(first_even(items), next(squared(items)), skip(items, 1), list(items))


def drained_twice(numbers: list[int], items: Iterator[int]) -> None:
    spread(items)  # warning: [iterator-reused] "`spread` goes over this iterator twice"
    report("sizes", values=map(abs, numbers))  # warning: [iterator-reused]
    Summary(n for n in numbers)  # warning: [iterator-reused]
    spread(numbers)
    careful_spread(map(abs, numbers))


def asks_for_one(items: Iterator[int]) -> int:
    return max(items) - min(items)  # warning: [iterator-reused]


asks_for_one(iter([1]))
