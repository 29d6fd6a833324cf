from collections.abc import Generator, Iterable


class Text:
    def find(self, __part: str, start: int) -> None: ...
    def cut(self, start: int, __end: int) -> None: ...  # error: [misplaced-positional-parameter]


def fine() -> Iterable[int]:
    yield 1


def listed() -> list[int]:  # error: [invalid-return-type] "A generator function"
    yield 1


def relay(inner: Generator[int, str, None]) -> Generator[int, bytes, None]:
    yield from inner  # error: [invalid-send-type]
