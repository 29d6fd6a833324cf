import sys
from typing import NoReturn


def stop() -> NoReturn:
    raise SystemExit


def maybe(flag: bool) -> None:
    if flag:
        value = 1
    print(value)  # warning: [possibly-unresolved-reference]
    del flag
    print(flag)  # error: [unresolved-reference]


def exits(text: str | None, size: int | None) -> None:
    if text is None:
        stop()
    if size is None:
        sys.exit(1)
    reveal_type((text, size))  # revealed: tuple[str, int]


def dead() -> int:
    return 1
    "never" + 1


if sys.version_info < (3, 9):
    1 + "old"
if sys.platform == "win32":
    1 + "elsewhere"


def ends(flag: bool) -> int:  # error: [invalid-return-type] "without a `return`"
    if flag:
        return 1


def forever() -> int:
    while True:
        pass


def covered(value: int | str) -> int:
    if isinstance(value, int):
        return 1
    elif isinstance(value, str):
        return 2
