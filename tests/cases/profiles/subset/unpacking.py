# flags: --profile subset
def entry() -> tuple[str, float]:
    return ("a", 1.0)


def lookup() -> tuple[str, float] | None:
    return None


def allowed(rows: list[tuple[str, tuple[int, int]]], names: list[str], ages: dict[str, int]) -> None:
    name, score = entry()
    low, high = (1, "z")
    if found := lookup():
        name, score = found
    for name, (x, y) in rows:
        reveal_type(y)  # revealed: int
    for index, name in enumerate(names):
        reveal_type(index)  # revealed: int
    for name, row in zip(names, rows):
        reveal_type(row)  # revealed: tuple[str, tuple[int, int]]
    for name, age in ages.items():
        reveal_type(age)  # revealed: int


def rejected(line: str) -> None:
    a, b = lookup()  # error: [not-iterable] "value may be None"
    c, d, e = entry()  # error: [invalid-assignment] "cannot unpack tuple[str, float] into 3 values"
    f, g = line.split()  # error: [invalid-assignment] "cannot unpack list[str] into 2 values"


def positions(many: tuple[int, ...]) -> None:
    good: tuple[str, bool] = ("a", True)
    swapped: tuple[str, bool] = (True, "a")  # error: [invalid-assignment]
    mixed: tuple[int, ...] = (1, "a")  # error: [invalid-assignment]
    reveal_type(many[9])  # revealed: int
    print(good[5])  # error: [index-out-of-bounds] "tuple index 5 out of range for tuple[str, bool]"
