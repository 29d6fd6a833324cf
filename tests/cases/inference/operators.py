class Money:
    def __radd__(self, other: int) -> "Money":
        return self


async def fetch() -> bytes:
    return b""


async def operations(n: int, maybe: int | None, pair: tuple[int, str], names: list[str]) -> None:
    reveal_type(n / 2)  # revealed: float
    reveal_type(n + Money())  # revealed: Money
    reveal_type(maybe or "none")  # revealed: int | Literal["none"]
    reveal_type(pair[::2][0])  # revealed: int | str
    reveal_type(pair[1:])  # revealed: tuple[str]
    reveal_type(await fetch())  # revealed: bytes
    head, *rest = names
    reveal_type(rest)  # revealed: list[str]
    maybe + 1  # error: [unsupported-operator]
    n < "1"  # error: [unsupported-operator]
    n in n  # error: [unsupported-operator]
    pair[2]  # error: [index-out-of-bounds]
    pair[0] = 1  # error: [not-subscriptable]
    names["first"]  # error: [no-matching-overload]
    a, b, c = pair  # error: [invalid-assignment]
    await n  # error: [invalid-await]
    for _ in n:  # error: [not-iterable]
        pass
    with n:  # error: [invalid-context-manager]
        pass
