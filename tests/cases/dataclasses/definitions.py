from dataclasses import InitVar, dataclass, field
from typing import ClassVar


@dataclass
class Order:
    quantity: int = 1
    note: str = field(kw_only=True)
    item: str  # error: [invalid-dataclass] "has no default"


@dataclass(frozen=True)
class Price:
    cents: int


@dataclass
class Offer(Price): ...  # error: [invalid-dataclass] "frozen"


@dataclass(frozen=True)
class Fee(Price):
    cents: ClassVar[int]  # error: [invalid-dataclass] "class variable"


@dataclass
class Account:
    secret: InitVar[str]

    def __post_init__(self) -> None: ...  # error: [invalid-dataclass]


class Plain:
    secret: InitVar[str]  # error: [invalid-type-form]
