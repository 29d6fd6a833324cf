# flags: --profile auto --python-version 3.12
"""Arguments are followed through eight calls, across modules and round recursion."""

from _halves import quarter


def three(value): return quarter(value)
def four(value): return three(value)
def five(value): return four(value)
def six(value): return five(value)
def seven(value): return six(value)
def eight(value): return seven(value)
def nine(value): return eight(value)


reveal_type(quarter(1))  # revealed: float
quarter("a")  # error: [invalid-argument-type] "in `half`, `/` is not supported"
reveal_type(eight(1))  # revealed: float
eight("a")  # error: [invalid-argument-type]
reveal_type(nine(1))  # revealed: Unknown
nine("a")


def factorial(n):
    return 1 if n < 2 else 2 * factorial(n - 1)


def ping(n, token):
    return token if n == 0 else pong(n - 1, token)


def pong(n, token):
    return ping(n - 1, token)


def nest(value, n):
    return nest([value], n - 1) if n else len(value)


reveal_type(factorial(5))  # revealed: int
factorial("a")  # error: [invalid-argument-type]
reveal_type(ping(4, "a"))  # revealed: str
ping("a", "a")  # error: [invalid-argument-type]
nest("a", 3)


def apply(function, value):
    return function(value)


reveal_type(apply(quarter, 1))  # revealed: float
apply(quarter, "a")  # error: [invalid-argument-type]
apply(1, 1)  # error: [invalid-argument-type] "not callable"
