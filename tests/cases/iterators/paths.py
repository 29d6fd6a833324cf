from collections.abc import Iterator


def fresh() -> Iterator[int]:
    yield 1


def on_one_path(verbose: bool) -> int:
    items = fresh()
    if verbose:
        print(list(items))
    return sum(items)  # warning: [iterator-reused]


def after_an_exit(verbose: bool) -> int:
    items = fresh()
    if verbose:
        print(list(items))
        return 0
    return sum(items)


def under_opposite_tests(verbose: bool) -> None:
    items = fresh()
    if verbose:
        print(list(items))
    if not verbose:
        print(sum(items))


def aliased_afterwards() -> None:
    items = fresh()
    print(list(items))
    same = items
    print(list(same))  # warning: [iterator-reused]


def rebound(again: bool) -> None:
    items = fresh()
    old = items
    if again:
        print(list(items))
        items = fresh()
    print(list(items))
    print(list(old))  # warning: [iterator-reused]


def kept() -> None:
    items = fresh()
    items = list(items)
    print(sum(items), max(items))


def in_loops(rows: list[int]) -> None:
    inner, other = fresh(), fresh()
    for row in rows:
        for item in inner:  # warning: [iterator-reused] "after the first turn"
            print(row, item)
    print([(row, item) for row in rows for item in other])  # warning: [iterator-reused]


def made_on_each_turn(rows: list[int]) -> None:
    for row in rows:
        items = fresh()
        print(row, sum(items))
    print([sum(items) for items in [fresh(), fresh()]])


def once_in_a_loop(rows: list[int]) -> None:
    items = fresh()
    for row in rows:
        if row:
            print(sum(items))
            break


def resumed_after_an_error() -> None:
    items = fresh()
    try:
        for item in items:
            print(1 / item)
    except ZeroDivisionError:
        print(list(items))


def resumed_after_the_handler(items: Iterator[int]) -> None:
    try:
        for item in items:
            print(1 / item)
    except ZeroDivisionError:
        pass
    print(list(items))


top = fresh()
print(list(top), list(top))  # warning: [iterator-reused]


def list_or_iterator_on_each_turn(batches: list[list[int]]) -> None:
    for batch in batches:
        if len(batch) > 1:
            chosen = batch
        else:
            chosen = fresh()
        print(sum(chosen))
