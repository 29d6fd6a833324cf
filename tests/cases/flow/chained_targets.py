def chain(items: list[int], size: int | None) -> None:
    size = items[size or 0] = 3
    reveal_type(size)  # revealed: Literal[3]
    first = second = first = "same"
    reveal_type((first, second))  # revealed: tuple[Literal["same"], Literal["same"]]
    alias = size
    other = alias
    reveal_type(alias)  # revealed: Literal[3]
