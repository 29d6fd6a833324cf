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
