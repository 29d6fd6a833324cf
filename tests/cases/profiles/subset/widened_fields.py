# flags: --profile subset
from dataclasses import dataclass


class Pen: ...


class Quill(Pen): ...


class Ink: ...


@dataclass
class Desk:
    passed: Pen
    assigned: Pen
    untouched: Pen
    ink: Ink


class Drawer:
    def __init__(self, pen: Pen) -> None:
        self.pen: Pen = pen


def through_a_parameter() -> None:
    reveal_type(Drawer(None).pen)  # revealed: Pen | None


def read(desk: Desk) -> None:
    reveal_type(desk.passed)  # revealed: Pen | None
    reveal_type(desk.assigned)  # revealed: Pen | None
    reveal_type(desk.untouched)  # revealed: Pen
    reveal_type(desk.ink)  # revealed: Ink


def clear(desk: Desk) -> Desk:
    desk.assigned = None
    desk.ink = None  # error: [invalid-assignment] "cannot assign None to Ink"
    return Desk(None, Quill(), Quill(), Ink())
