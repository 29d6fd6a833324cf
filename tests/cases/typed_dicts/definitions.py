from typing import NotRequired, Required, TypedDict

from typing_extensions import ReadOnly


class Film(TypedDict, closed=True):
    year: int
    rating: ReadOnly[NotRequired[float]]


class Rated(Film):
    rating: int


class Draft(Film):
    year: str  # error: [invalid-typed-dict]
    notes: str  # error: [invalid-typed-dict] "closed"


class Odd(TypedDict):
    size: int = 0  # error: [invalid-typed-dict]
    both: Required[NotRequired[int]]  # error: [invalid-type-form]
    inner: list[Required[int]]  # error: [invalid-type-form]


Other = TypedDict("Another", {"size": int})  # error: [invalid-typed-dict]
loose: NotRequired[int]  # error: [invalid-type-form]
