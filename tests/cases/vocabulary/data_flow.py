# flags: --rules _data_flow
from dataclasses import dataclass
from getpass import getpass


def forwards(again: bool) -> None:
    secret, other = getpass(), "other"
    chosen = secret if again else other
    print(chosen)  # warning: "secret"
    print(other)
    secret = "hidden"
    print(secret)


def backwards(again: bool, text: str) -> None:
    value = 1
    while again:
        repr(value)  # warning: "from 1"  # warning: "from 2"
        value = 2
    value = text
    repr(value)


@dataclass
class Point:
    x: int
    y: int

    def moved(self, dx: int, *, dy: int) -> None: ...


point = Point(1, y=2)  # warning: "1 to x"  # warning: "2 to y"
point.moved(3, dy=4)  # warning: "3 to dx"  # warning: "4 to dy"
