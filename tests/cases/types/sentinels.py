from typing_extensions import sentinel

UNSET = sentinel("UNSET")
OTHER = sentinel("OTHER")


def limit(value: float | UNSET = UNSET) -> None:
    if value is UNSET:
        reveal_type(value)  # revealed: UNSET
    else:
        reveal_type(value)  # revealed: float


limit(OTHER)  # error: [invalid-argument-type]
