# flags: --profile subset
class Crate:
    weight: float


class Tool: ...


class Saw(Tool): ...


class Axe(Tool): ...


def label() -> str:
    return "x"


def forms(count: int, crate: Crate, sizes: list[float], word: str) -> None:
    reveal_type(7)  # revealed: int
    reveal_type("seven")  # revealed: str
    reveal_type(False)  # revealed: bool
    reveal_type(count)  # revealed: int
    reveal_type(crate.weight)  # revealed: float
    reveal_type(label())  # revealed: str
    reveal_type(sizes[count])  # revealed: float
    reveal_type(word[count])  # revealed: str
    reveal_type(count == 2)  # revealed: bool
    reveal_type(word and sizes)  # revealed: bool
    reveal_type(word or word)  # revealed: bool


def arithmetic(count: int, flag: bool, sizes: list[float]) -> None:
    reveal_type(count * 2)  # revealed: int
    reveal_type(count + 0.5)  # revealed: float
    reveal_type(count**count)  # revealed: int
    reveal_type(flag + flag)  # revealed: int
    reveal_type(flag & flag)  # revealed: bool
    reveal_type(flag & 3)  # revealed: int
    reveal_type(-flag)  # revealed: int
    reveal_type(min(flag, 2))  # revealed: int
    reveal_type(max(count, 0.5))  # revealed: float
    reveal_type(sum(sizes))  # revealed: float


def common_types() -> None:
    reveal_type([1, 2])  # revealed: list[int]
    reveal_type([1, 2.5])  # revealed: list[float]
    reveal_type([Saw(), Axe()])  # revealed: list[Tool]
    reveal_type([Saw(), None])  # revealed: list[Saw | None]
    reveal_type([1, "a"])  # revealed: list[int | str]
    reveal_type([[], [1]])  # revealed: list[list[int]]
