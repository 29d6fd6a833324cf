from typing import TypedDict


class Lock:
    def __enter__(self) -> None: ...
    def __exit__(self) -> None: ...
    def release() -> None: ...  # error: [invalid-receiver]


class Latch:
    def __enter__(self) -> None: ...
    def __exit__(self, *details: object) -> None: ...


class Point(TypedDict):
    x: int


def use(lock: Lock, latch: Latch, point: Point) -> None:
    with latch, lock:  # error: [too-many-positional-arguments] "`Lock.__exit__`"
        lock.release()  # error: [too-many-positional-arguments]
    point.pop("x")  # error: "Cannot pop key 'x'"
