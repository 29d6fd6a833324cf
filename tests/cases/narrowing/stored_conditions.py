def kept(size: int | None, label: str | bytes | None) -> None:
    known = size is not None
    if known:
        reveal_type(size)  # revealed: int
    else:
        reveal_type(size)  # revealed: None
    textual = isinstance(label, str) or isinstance(label, bytes)
    if textual:
        reveal_type(label)  # revealed: str | bytes
    both = size is not None and label is not None
    if not both:
        reveal_type(size)  # revealed: int | None
        return
    reveal_type(size)  # revealed: int


def in_a_walrus(size: int | None, loud: bool) -> None:
    if wanted := loud and size is not None:
        reveal_type(size)  # revealed: int


def outdated(size: int | None, other: int | None) -> None:
    known = size is not None
    size = other
    if known:
        reveal_type(size)  # revealed: int | None


def outdated_by_a_loop(size: int | None, others: list[int | None]) -> None:
    known = size is not None
    for other in others:
        if known:
            reveal_type(size)  # revealed: int | None
        size = other


PORT = "port"


def by_a_constant_key(options: dict[str, int | None]) -> None:
    if options[PORT] is not None:
        reveal_type(options[PORT])  # revealed: int
