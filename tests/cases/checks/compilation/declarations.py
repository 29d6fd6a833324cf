count = 0
Shared = int


def parameter(count: int) -> None:
    global count  # error: [invalid-syntax] "is a parameter"


def read_first() -> None:
    print(count)
    global count  # error: [invalid-syntax] "is read above"


def assigned_first() -> None:
    count = 1
    global count  # error: [invalid-syntax] "is assigned above"


def annotated() -> None:
    global count
    count: int = 1  # error: [invalid-syntax] "cannot be annotated"


def unbound() -> None:
    nonlocal count  # error: [invalid-syntax] "No enclosing function"


def both() -> None:
    count = 1

    def inner() -> None:
        global count
        nonlocal count  # error: [invalid-syntax] "both"


def valid() -> None:
    def inner() -> None:
        nonlocal later
        later += 1

    later = 0
    print([count for count in range(2)], lambda: count)
    quoted: "Shared" = 1
    global count, Shared
    count = quoted
