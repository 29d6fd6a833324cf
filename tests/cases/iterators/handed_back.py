from collections.abc import Iterator


def logged(items):
    print("reading")
    return items


def copied(items):
    if not isinstance(items, list):
        items = list(items)
    return items


def second_name(numbers: Iterator[int]) -> None:
    same = logged(numbers)
    sum(same)
    sum(numbers)  # warning: [iterator-reused]


def kept(numbers: Iterator[int]) -> None:
    items = copied(numbers)
    print(sum(items), max(items))


def spliced(numbers: Iterator[int], into: list[int]) -> None:
    into[:] = numbers
    sum(numbers)  # warning: [iterator-reused]
