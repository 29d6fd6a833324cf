from typing import NewType

Port = NewType("Port", int)
type Text = str


class Point:
    __slots__ = ("x", "y")


class Mixin: ...


class Fine(Mixin, Point): ...


class Answer(bool): ...  # error: [invalid-base] "final"


class Secure(Port): ...  # error: [invalid-base] "`NewType`"


class Name(Text): ...  # error: [invalid-base] "alias"


class Both(Fine, bytes): ...  # error: [invalid-disjoint-base] "`Point` and `bytes`"
