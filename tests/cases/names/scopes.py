limit: int = 3


class Gauge:
    limit: str = "high"
    doubled = [limit for _ in range(2)]
    shout = limit.upper()

    def read(self) -> None:
        reveal_type(limit)  # revealed: int
        reveal_type(self.doubled)  # revealed: list[int]
        reveal_type(self.shout)  # revealed: str


def comprehension_variable(rows: list[bytes], row: int) -> None:
    sizes = [len(row) for row in rows]
    reveal_type(row)  # revealed: int
    cells = [cell for cell in sizes if (last := cell)]
    print(cell)  # error: [unresolved-reference] "`cell`"


def counter() -> None:
    total: int = 0

    def add() -> None:
        nonlocal total
        total = "one"  # error: [invalid-assignment]


def define() -> None:
    global late
    late = 1.5


def use() -> None:
    reveal_type(late)  # revealed: float


def shadowed() -> None:
    print(limit)  # error: [unresolved-reference]
    limit = 4


def captured(name: str | None, other: str | None) -> None:
    if name is None or other is None:
        return

    def inner() -> None:
        reveal_type(name)  # revealed: str
        reveal_type(other)  # revealed: str | None

    other = None
