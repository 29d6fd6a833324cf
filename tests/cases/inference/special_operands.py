from enum import Enum, IntFlag
from typing import Literal, TypedDict


class Access(IntFlag):
    READ = 1


class Level(Enum):
    LOW = "low"
    HIGH = "high"


class Book(TypedDict):
    title: str
    pages: int


class Film(TypedDict):
    title: bytes


def title[T: (Book, Film)](work: T) -> None:
    reveal_type(work["title"])  # revealed: str | bytes


def uses(book: Book, key: Literal["title", "pages"], level: Level) -> None:
    reveal_type(0 | Access.READ)  # revealed: Access
    reveal_type((1, 2) < (3, 4))  # revealed: bool
    reveal_type(book.get(key))  # revealed: str | int
    reveal_type(level.value)  # revealed: Literal["low", "high"]
    reveal_type([level.value])  # revealed: list[str]
