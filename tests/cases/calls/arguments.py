def ship(item: str, /, count: int = 1, *extras: float, to: str, **notes: bytes) -> None: ...
def pair(left: int, right: int) -> None: ...


def calls(numbers: list[int], two: tuple[int, str], options: dict[str, int]) -> None:
    ship("box", 2, 1.5, to="home", gift=b"yes")
    ship("box")  # error: [missing-argument] "`to`"
    ship("box", 2, "heavy", to="home")  # error: [invalid-argument-type] "`extras`"
    ship("box", to="home", gift=1)  # error: [invalid-argument-type]
    pair(1, 2, 3)  # error: [too-many-positional-arguments]
    pair(1, 2, middle=3)  # error: [unknown-argument]
    pair(1, 2, left=3)  # error: [parameter-already-assigned]
    pair(*numbers)
    pair(**options)
    pair(*two)  # error: [invalid-argument-type]
    numbers()  # error: [not-callable]
