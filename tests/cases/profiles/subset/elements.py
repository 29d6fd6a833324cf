# flags: --profile subset
class Tool: ...


class Saw(Tool): ...


def typed_methods(ages: dict[str, int], seen: set[int], names: dict[int, str]) -> None:
    ages["a"] = 1
    ages[1] = 1  # error: [invalid-argument-type] "expected str, got int"
    ages["a"] = "old"  # error: [invalid-argument-type] "expected int, got str"
    ages.get(1)  # error
    seen.discard("a")  # error: [invalid-argument-type] "argument 1: expected int, got str"
    reveal_type(names[False])  # revealed: str


def invariant(saws: list[Saw], by_name: dict[str, Saw], frozen: frozenset[Saw]) -> None:
    a: list[Tool] = saws  # error: [invalid-assignment] "cannot assign list[Saw] to list[Tool]"
    b: dict[str, Tool] = by_name  # error: [invalid-assignment]
    c: frozenset[Tool] = frozen  # error: [invalid-assignment]
    d: list[Tool] = [Saw()]


def unannotated() -> list[int]:
    table = {}
    boxed: dict[str, object] = table
    table[1] = 2  # error: [invalid-argument-type]
    sizes = []
    sizes.append(1)
    return sizes  # error: [invalid-return-type] "expected list[int], got list[any]"
