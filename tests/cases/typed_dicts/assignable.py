from collections.abc import Mapping
from typing import NotRequired, TypedDict

from typing_extensions import ReadOnly


class Named(TypedDict):
    name: ReadOnly[str | None]


class Editable(TypedDict):
    name: str | None


class Scores(TypedDict, extra_items=int):
    best: NotRequired[int]


Pet = TypedDict("Pet", {"name": str, "friend": NotRequired["Pet"]}, closed=True)


def use(pet: Pet, scores: Scores, named: Named) -> None:
    a: Named = pet
    b: Editable = pet  # error: [invalid-assignment] "key 'name' is `str`"
    c: Editable = named  # error: [invalid-assignment] "read-only"
    d: Mapping[str, str | Pet] = pet
    e: dict[str, int] = scores
    f: dict[str, object] = named  # error: [invalid-assignment]
    reveal_type(scores["worst"])  # revealed: int
