def lengths(size: int) -> None:
    any_length: tuple[float, ...] = (size, 2)
    reveal_type(any_length)  # revealed: tuple[float, ...]


def present(name: str | None) -> None:
    reveal_type(list(filter(None, [name])))  # revealed: list[str]


class Tagged[T](Exception): ...


def partly_known(tagged: Tagged, error: Exception) -> None:
    error = tagged
    reveal_type(error)  # revealed: Tagged[Unknown]


def pairs() -> None:
    pair: tuple[int, str] | None = (1, "one")
    reveal_type(pair)  # revealed: tuple[int, str]
