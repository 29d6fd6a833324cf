def total(values):
    return sum(values)


def spread(values):
    return max(values) - min(values)


def report(title, values):
    print(title, spread(values))


def careful_spread(values):
    if iter(values) is values:
        values = list(values)
    return max(values) - min(values)


def first_even(values):
    for value in values:
        if value % 2 == 0:
            return value


def squared(values):
    for value in values:
        yield value * value


def countdown(values, times):
    return countdown(values, times - 1) if times else sum(values)


def skip(values, count=None):
    if count is None:
        list(values)
    else:
        next(values)


class Summary:
    def __init__(self, values):
        self.count = len(list(values))
        self.total = total(values)
