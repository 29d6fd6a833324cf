from dataclasses import KW_ONLY, InitVar, dataclass, field, replace
from typing import ClassVar


@dataclass
class Parcel[T]:
    content: T
    weight: float = 1.0
    labels: list[str] = field(default_factory=list)
    stamp: int = field(init=False)
    count: ClassVar[int] = 0
    _: KW_ONLY
    fragile: bool = False


@dataclass
class Letter(Parcel[str]):
    weight: float = 0.1
    seal: InitVar[bytes] = b""

    def __post_init__(self, seal: bytes) -> None: ...


@dataclass
class Locked:
    code: InitVar[int]


reveal_type(Parcel(b"x"))  # revealed: Parcel[bytes]
reveal_type(replace(Letter("hi", 0.2, [], b"wax", fragile=True)))  # revealed: Letter
Letter(1)  # error: [invalid-argument-type]
Letter()  # error: [missing-argument]
Letter("hi", stamp=1)  # error: [unknown-argument]
Parcel(1, 2.0, [], True)  # error: [too-many-positional-arguments]

match Letter("hi"):
    case Letter(text, grams):
        reveal_type(grams)  # revealed: float
