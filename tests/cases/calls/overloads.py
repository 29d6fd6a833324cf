from typing import Any, overload


@overload
def flip(value: int) -> str: ...
@overload
def flip(value: str) -> int: ...
def flip(value: int | str) -> int | str:
    return 0


def uses(either: int | str, anything: Any) -> None:
    reveal_type(flip(1))  # revealed: str
    reveal_type(flip(either))  # revealed: int | str
    reveal_type(flip(anything))  # revealed: Unknown
    flip(1.5)  # error: [no-matching-overload]
    reveal_type(open("a", "rb").read())  # revealed: bytes
    reveal_type({"a": 1}.get("b", "none"))  # revealed: int | str
