# flags: --rules _surroundings
def loops(rows: list[int]) -> None:
    while rows:
        ...  # warning: "loop at 3"

        def later() -> None: ...
    else:
        ...
    print([
        ...  # warning: "loop at 9"
        for row in [rows]  # warning: "row over [rows]"
    ])


def blocks(path: str) -> None:
    with open(path):
        ...  # warning: "with open(path)"
    try:
        ...  # warning: "catches builtins.OSError"  # warning: "catches builtins.ValueError"
    except (OSError, ValueError):
        ...
        raise KeyError(path)  # warning: "raises a lookup error"
    finally:
        ...  # warning: "finally"
    raise ValueError


async def waits() -> None:
    print(lambda: ...)
    ...  # warning: "async"


class Empty: ...  # warning: "surroundings.Empty in surroundings"
