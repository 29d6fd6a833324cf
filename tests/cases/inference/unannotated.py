from abc import abstractmethod


class Shape:
    def grow(self, by: float) -> object: ...

    def refuse(self):
        raise TypeError

    @abstractmethod
    def area(self):
        raise TypeError


class Square(Shape):
    def grow(self, by):
        return by


def sign(n: int):
    if n:
        return "+"


def counting(limit=3, step=None):
    reveal_type(step)  # revealed: Unknown | None
    yield limit


async def later(n: int):
    return [n]


def first(a, b):
    return a


async def uses(square: Square) -> None:
    reveal_type(square.grow(1))  # revealed: float
    reveal_type(square.area())  # revealed: Unknown
    reveal_type(square.refuse)  # revealed: () -> NoReturn
    reveal_type(sign(1))  # revealed: str | None
    reveal_type(list(counting()))  # revealed: list[int]
    reveal_type(await later(1))  # revealed: list[int]
    reveal_type(first(b"", 1))  # revealed: bytes
    reveal_type((lambda n=1: n)())  # revealed: int


def split(point, with_depth):
    if with_depth:
        return point.x, point.y, point.z
    return point.x, point.y


def flat(point) -> None:
    x, y = split(point, False)
    a, b, c, d = split(point, True)  # error: [invalid-assignment]


def find(name: str):
    if not name:
        return False
    return Square()


def never():
    return False


if shape := find("x"):
    reveal_type(shape)  # revealed: Square
reveal_type(never())  # revealed: bool
