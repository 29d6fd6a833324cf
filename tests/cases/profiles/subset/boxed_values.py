# flags: --profile subset
from typing import Any


def before_and_after(thing: object) -> str:
    thing.strip()  # error: [unresolved-attribute]
    print(thing + 1)  # error: [unsupported-operator]
    if isinstance(thing, str):
        return thing.strip()
    return repr(thing == 1)


def specialised(count: int) -> None:
    literal: Any = 2.5
    reveal_type(literal)  # revealed: float
    copied: Any = count
    reveal_type(copied)  # revealed: any
    boxed: object = 3
    reveal_type(boxed)  # revealed: object
