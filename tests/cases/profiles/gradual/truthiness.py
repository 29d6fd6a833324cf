# flags: --profile gradual --python-version 3.12
"""A test of truth leaves a negation in the type, until its branches meet."""


def single[T](item: T) -> list[T]:
    return [item]


def branches(text: str | None) -> None:
    if text:
        reveal_type(text)  # revealed: str & ~AlwaysFalsy
        reveal_type(text.upper() + text)  # revealed: str
        reveal_type([text])  # revealed: list[Unknown | str]
    else:
        reveal_type(text)  # revealed: (str & ~AlwaysTruthy) | None
    reveal_type(text)  # revealed: str | None


def fallback(tags: set[str] | None) -> None:
    reveal_type(tags or set())  # revealed: (set[str] & ~AlwaysFalsy) | set[Unknown]
    declared: set[str] = tags or set()
    reveal_type(declared)  # revealed: set[str]


def solved(row: dict | None) -> list[dict]:
    if not row:
        return single({})
    reveal_type(single(row))  # revealed: list[dict[Unknown, Unknown] & ~AlwaysFalsy]
    return single(row)


def refilled(queue: list[int]) -> None:
    if not queue:
        queue.append(1)
        if queue:
            reveal_type(queue)  # revealed: list[int] & ~AlwaysFalsy


def with_other_guards(value: int | str | None) -> None:
    if value and isinstance(value, str):
        reveal_type(value)  # revealed: str & ~AlwaysFalsy
