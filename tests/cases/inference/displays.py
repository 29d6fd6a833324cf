from collections import deque
from typing import Literal, Self


def plain(mode: Literal["r", "w"], flag: bool) -> None:
    reveal_type([2.5, None])  # revealed: list[Unknown]
    reveal_type({"a": (1, b"")})  # revealed: dict[str, tuple[int, bytes]]
    reveal_type((1, b"")[::-1])  # revealed: tuple[Literal[b""], Literal[1]]
    reveal_type(((1, 2), 3))  # revealed: tuple[tuple[int, int], Literal[3]]
    reveal_type([mode])  # revealed: list[Literal["r", "w"]]
    error: str = "late" if flag else "lost"
    reveal_type([error])  # revealed: list[str]


class Tree:
    def walk(self, other: "Tree") -> None:
        pending = [self]
        pending.append(other)
        queue = deque([self])
        queue.append(other)

    def alone(self) -> list[Self]:
        found = [self]
        return found
