# flags: --profile subset
class Crate: ...


def clear(a: bool, b: Crate | None, c: list[int], d: dict[str, int], e: set[int], f: str, g: int | None) -> None:
    if a and b and c and d and e and f and g:
        pass


def numbers(count: int, ratio: float, thing: object) -> None:
    if count:  # error: [ambiguous-truthiness] "ambiguous truthiness for int"
        pass
    while ratio:  # error: [ambiguous-truthiness] "ambiguous truthiness for float"
        pass
    assert thing  # error: [ambiguous-truthiness]


def none_or_empty(a: list[str] | None, b: dict[str, int] | None, c: set[int] | None, d: str | None) -> None:
    print(not a)  # error: [ambiguous-truthiness] "ambiguous truthiness for list[str] | None"
    print(1 if b else 2)  # error: [ambiguous-truthiness] "dict[str, int] | None"
    print([n for n in range(3) if c])  # error: [ambiguous-truthiness] "set[int] | None"
    print(d or "none")  # error: [ambiguous-truthiness] "str | None"
    if d is not None and d:
        pass


def last_operand(flag: bool, count: int) -> None:
    print(flag and count)
    print(flag and count or 0)
    print(count and flag)  # error: [ambiguous-truthiness]
    if flag and count:  # error: [ambiguous-truthiness]
        pass
