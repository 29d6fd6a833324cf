from collections.abc import Iterable, Sized
from typing import Protocol


class Named(Protocol):
    name: str

    def rename(self, to: str) -> "Named": ...


class Pet:
    def __init__(self) -> None:
        self.name = "Rex"

    def rename(self, to: str) -> "Pet":
        return self


class Rock:
    name = "granite"


class Countdown:
    def __iter__(self) -> "Countdown":
        return self

    def __next__(self) -> int:
        return 0


pet: Named = Pet()
rock: Named = Rock()  # error: [invalid-assignment] "it has no `rename`"
numbers: Iterable[int] = Countdown()
words: Iterable[str] = Countdown()  # error: [invalid-assignment]
size: Sized = 3  # error: [invalid-assignment] "it has no `__len__`"
reveal_type(list(Countdown()))  # revealed: list[int]
