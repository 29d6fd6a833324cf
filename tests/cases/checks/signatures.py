from typing import TypeGuard

from typing_extensions import TypeIs


def is_text(value: object) -> TypeIs[str]: ...
def all_text(values: list[object]) -> TypeGuard[list[str]]: ...
def impossible(value: bytes) -> TypeIs[str]: ...  # error: [invalid-type-guard] "not assignable to `bytes`"
def by_keyword(*, value: object) -> TypeGuard[str]: ...  # error: [invalid-type-guard] "positional parameter"


class Host: ...


class Pair[A, B]:
    def __init__(self: "Pair[B, A]") -> None: ...  # error: [invalid-receiver] "belongs to the class"
    def is_flat(self) -> TypeGuard[int]: ...  # error: [invalid-type-guard]
    def reset() -> None: ...  # error: [invalid-receiver] "no parameter"
    def mixed_in(self: Host) -> None: ...
    @classmethod
    def make(cls: Host) -> None: ...  # error: [invalid-receiver] "cannot be the class"
    @staticmethod
    def helper() -> None: ...
