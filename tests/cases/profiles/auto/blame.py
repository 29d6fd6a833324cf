# flags: --profile auto --python-version 3.12
"""A call is blamed only for what its own arguments can run into."""


def broken(value):
    print(value)
    return 1 + "a"  # error: [unsupported-operator]


def described(value, detail):
    if value is None:
        return None
    if isinstance(value, str):
        return value.upper() + detail.upper()
    return value + 1


def tolerant(value):
    try:
        return len(value)
    except TypeError:
        return 0


def silenced(value):
    return value.missing  # type: ignore


def unknown_in_turn(value):
    return described(value, value)


broken(1)
reveal_type(described(None, 1))  # revealed: None
reveal_type(described(1, 1))  # revealed: int
reveal_type(described("a", "b"))  # revealed: str
described("a", 1)  # error: [invalid-argument-type]
tolerant(1)
silenced(1)


def or_empty(parts=None):
    if parts is None:
        parts = []
    return parts


def encoded(text, raw=False):
    if raw:
        return text
    return text.encode()


def owner(method):
    return method.__self__ if hasattr(method, "__func__") else None


def marked(target):
    target.marked = True


reveal_type(or_empty(("start",)))  # revealed: tuple[str]
reveal_type(or_empty())  # revealed: list[Unknown]
reveal_type(encoded("a"))  # revealed: bytes
reveal_type(encoded("a", raw=True))  # revealed: str
owner("a")
marked(owner)
marked(1)  # error: [invalid-argument-type]
