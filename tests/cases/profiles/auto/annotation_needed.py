# flags: --profile auto --python-version 3.12
"""An operator whose result reaches the return value needs one of its three types."""


def direct(a, b):
    return a - b  # error: [annotation-needed] "annotate `a` or `b`, or the return type of `direct`"


def through_variables(a, b, unrelated):
    product = a * b  # error: [annotation-needed] "annotate `a` or `b`, or"
    result = product
    return [result] if unrelated else None


def in_place(a, b):
    a += b  # error: [annotation-needed]
    return a


def nested(a, b, c):
    return (a + b) * c  # error: [annotation-needed] "operands of `*`"


def inside_a_known_operation(a, b):
    return (a + b) / 2  # error: [annotation-needed] "operands of `+`"


def yielded(a, b):
    yield a + b  # error: [annotation-needed]


def result_declared(a, b) -> float:
    return a + b


def left_declared(a: int, b):
    return a + b


def right_known(a):
    return a + 1


def variable_declared(a, b):
    total: int = a + b
    return total


def converted(a, b):
    return str(a + b)


def compared(a, b):
    return a + b == 0


def replaced(a, b):
    total = a + b
    print(total)
    total = 0
    return total


def stepped(start, size=1):
    return start + size
