class Point:
    __slots__ = ("x", "y")
    y = 0  # error: [slot-with-value] "cannot have a value"

    def __init__(self) -> None:
        self.x = 0
        self.norm = 1
        self.z = 0  # error: [missing-slot] "`z` is not in the `__slots__`"

    @property
    def norm(self) -> int: ...
    @norm.setter
    def norm(self, value: int) -> None: ...


class Labelled(Point):
    __slots__ = "label"

    def rename(self) -> None:
        self.label = ""
        self.x = 1


class Open: ...


class Roomy(Open):
    __slots__ = ("a",)

    def fill(self) -> None:
        self.b = 0
