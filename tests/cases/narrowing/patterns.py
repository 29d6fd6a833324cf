from typing import Literal, assert_never


class Point:
    __match_args__ = ("x", "y")
    x: int
    y: float


def shapes(value: Point | tuple[int, str] | dict[str, bytes] | Literal["stop"] | None) -> int:
    match value:
        case Point(x, y=height):
            reveal_type((x, height))  # revealed: tuple[int, float]
        case (number, text):
            reveal_type(text)  # revealed: str
        case {"body": body, **others}:
            reveal_type(body)  # revealed: bytes
        case "stop" | None:
            reveal_type(value)  # revealed: Literal["stop"] | None
        case dict():
            pass
        case _:
            assert_never(value)
    return 0


def exhaustive(flag: bool) -> int:
    match flag:
        case True:
            return 1
        case False:
            return 0
