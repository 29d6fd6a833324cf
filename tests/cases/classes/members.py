from functools import cached_property
from typing import Self


class Base:
    def who(self) -> int:
        return 0

    def copy(self) -> Self:
        return self


class Left(Base): ...


class Right(Base):
    def who(self) -> bool:
        return True


class Both(Left, Right):
    def __init__(self, size: int) -> None:
        self.size = size
        self.owner = None

    def adopt(self, owner: str) -> None:
        self.owner = owner
        reveal_type(self.owner)  # revealed: str
        reveal_type(super().who())  # revealed: bool

    @property
    def area(self) -> int:
        return self.size**2

    @property
    def label(self) -> str:
        return ""

    @label.setter
    def label(self, value: str | bytes) -> None: ...

    @cached_property
    def heavy(self) -> float:
        return 1.0

    @classmethod
    def unit(cls) -> Self:
        return cls(1)

    @staticmethod
    def parse(text: str) -> int:
        return int(text)


class Anything:
    def __getattr__(self, name: str) -> bytes:
        return b""


both = Both.unit()
reveal_type(both.who())  # revealed: bool
reveal_type(both.copy())  # revealed: Both
reveal_type(both.owner)  # revealed: str | None
reveal_type(both.heavy)  # revealed: float
reveal_type(both.parse("1"))  # revealed: int
reveal_type(Anything().at_all)  # revealed: bytes
both.label = b"x"
reveal_type(both.label)  # revealed: str
both.label = 1  # error: [invalid-assignment]
both.area = 1  # error: [invalid-assignment] "read-only"
both.colour  # error: [unresolved-attribute]
Both.size  # error: [unresolved-attribute]
