# flags: --profile subset
class Crate:
    weight: float


def label() -> str:
    return "x"


def sources(crate: Crate, given: bytes) -> None:
    a = 3
    reveal_type(a)  # revealed: int
    b = "three"
    reveal_type(b)  # revealed: str
    c = False
    reveal_type(c)  # revealed: bool
    d = [4, 5]
    reveal_type(d)  # revealed: list[int]
    e = {}
    reveal_type(e)  # revealed: dict[str, any]
    f = label()
    reveal_type(f)  # revealed: str
    g = crate.weight
    reveal_type(g)  # revealed: float
    h = d
    reveal_type(h)  # revealed: list[int]
    i = given
    reveal_type(i)  # revealed: bytes


def later(words: list[str]) -> None:
    count = 0
    count = len(words)
    count = "many"  # error: [invalid-assignment] "cannot assign str to int"
    count += 0.5  # error: [invalid-assignment] "cannot assign float to int"
    count = None  # error: [invalid-assignment] "cannot assign None to int"
    sizes = [1]
    sizes = []
    reveal_type(sizes)  # revealed: list[int]
    names = [count for count in words]


def starts_empty(words: list[str]) -> str | None:
    best = None
    for word in words:
        if best is None or word > best:
            best = word
    reveal_type(best)  # revealed: str | None
    best = 1  # error: [invalid-assignment]
    return best
