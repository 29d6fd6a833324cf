from collections.abc import Coroutine
from typing import Any


class Row[*Ts](tuple[*Ts]): ...


class Entry(Row[int, str]): ...


def cells(entry: Entry) -> None:
    for cell in iter(entry):
        reveal_type(cell)  # revealed: int | str


class Source:
    async def read(self) -> int: ...


class Relay(Source):
    def read(self) -> Coroutine[Any, Any, int]: ...


class Broken(Source):
    def read(self) -> Coroutine[Any, Any, str]: ...  # error: [invalid-override]
