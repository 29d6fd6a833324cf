# flags: --profile subset
def by_class(value: int | str | bytes) -> None:
    if isinstance(value, str):
        reveal_type(value)  # revealed: str
    if not isinstance(value, str):
        reveal_type(value)  # revealed: int | bytes
    assert isinstance(value, bytes)
    reveal_type(value)  # revealed: bytes


def by_none(size: float | None) -> None:
    if size is None:
        reveal_type(size)  # revealed: None
    if size is not None:
        reveal_type(size)  # revealed: float
    if size:
        reveal_type(size)  # revealed: float
    assert size is not None
    reveal_type(size)  # revealed: float


def early_exit(size: int | None) -> int:
    if size is None:
        raise ValueError("no size")
    return size * 2


def lost_at_merge(size: int | None, verbose: bool) -> int:
    if verbose:
        if size is not None:
            print(size * 2)
    return size * 2  # error: [unsupported-operator] "value may be None"
