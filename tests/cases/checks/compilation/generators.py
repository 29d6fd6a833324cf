async def returns_a_value():
    yield 1
    return 2  # error: [invalid-syntax] "asynchronous generator"


async def returns_nothing():
    yield 1
    return


async def holds_a_generator():
    def inner():
        yield 1
        return 2

    return inner


def comprehensions(items: list[int]):
    print([(yield item) for item in items])  # error: [invalid-syntax] "`yield`"
    print([item for item in (yield)])
    print([item for item in (copy := items)])  # error: [invalid-syntax] "iterable"
    print([[item := 1 for _ in items] for item in items])  # error: [invalid-syntax] "`item`"
    print([last := item for item in items])


class Table:
    rows = [last := row for row in range(2)]  # error: [invalid-syntax] "class body"
