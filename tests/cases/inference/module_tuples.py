origin = (0, "north")
moved = (0, "north")
moved = (1, "east")


def read() -> None:
    reveal_type(origin)  # revealed: tuple[Literal[0], Literal["north"]]
    reveal_type(moved)  # revealed: tuple[int, str]
