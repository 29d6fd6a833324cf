from enum import Enum, IntEnum, StrEnum, auto, nonmember
from typing import Literal


class Suit(str, Enum):
    HEARTS = "h"
    SPADES = "s"
    LOVE = HEARTS
    packs = nonmember(2)


class Mode(StrEnum):
    name = auto()
    FAST = "fast"


class Coin(Enum):
    PENNY = (1, "copper")

    def __init__(self, cents: int, metal: str) -> None:
        self.metal = metal


Level = IntEnum("Level", "LOW HIGH")

reveal_type(Suit.LOVE)  # revealed: Literal[Suit.HEARTS]
reveal_type(Suit.SPADES.name)  # revealed: Literal["SPADES"]
reveal_type(Suit.SPADES.value)  # revealed: Literal["s"]
reveal_type(Suit("h").value)  # revealed: Literal["h", "s"]
reveal_type(Suit.packs)  # revealed: int
reveal_type(Mode.name.value)  # revealed: str
reveal_type(Mode.FAST.name)  # revealed: Literal["FAST"]
reveal_type([mode for mode in Mode])  # revealed: list[Mode]
reveal_type(Coin((1, "copper")).metal)  # revealed: str
low: Literal[Level.LOW] = Level.LOW
Suit.SPADES = "p"  # error: [invalid-assignment] "cannot be assigned"
Level.MIDDLE  # error: [unresolved-attribute]


class Size(Enum):
    _value_: int
    SMALL: int = 1  # error: [invalid-enum-member]
    LARGE = "big"  # error: [invalid-enum-member]
