from typing import TypeGuard

from typing_extensions import TypeIs


def is_text(value: object) -> TypeIs[str]: ...
def all_text(values: list[object]) -> TypeGuard[list[str]]: ...
def impossible(value: bytes) -> TypeIs[str]: ...  # error: [invalid-type-guard] "not assignable to `bytes`"
def by_keyword(*, value: object) -> TypeGuard[str]: ...  # error: [invalid-type-guard] "positional parameter"


class Shape:
    def is_flat(self) -> TypeGuard[int]: ...  # error: [invalid-type-guard]
