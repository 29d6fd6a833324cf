from typing import Any, Final

retries = 3
LIMIT = 10
unit: Final = "ms"


class Gauge:
    def __init__(self) -> None:
        self.reading = 0
        self.owner = None
        self.kind: Final = "dial"

    def reset(self) -> None:
        self.reading = "off"


def from_elsewhere(gauge: Gauge) -> None:
    reveal_type(retries)  # revealed: int
    reveal_type(LIMIT)  # revealed: Literal[10]
    reveal_type(unit)  # revealed: Literal["ms"]
    reveal_type(gauge.kind)  # revealed: Literal["dial"]
    reveal_type(gauge.reading)  # revealed: int | str
    gauge.reading = 4
    gauge.reading = b""  # error: [invalid-assignment]
    gauge.owner = "anyone"


def declared_twice(ratio: float) -> None:
    count: int = ratio  # error: [invalid-assignment]
    count: str  # error: [invalid-declaration]


def from_any(loaded: Any, size: int | None, key: int | str) -> None:
    stated: int | None = loaded
    reveal_type(stated)  # revealed: int | None
    size = loaded
    reveal_type(size)  # revealed: int
    key = loaded
    reveal_type(key)  # revealed: Any


def empty_on_one_path(flag: bool) -> None:
    ages = {}
    if flag:
        ages = {"ada": 36}
    reveal_type(ages)  # revealed: dict[str, int]
