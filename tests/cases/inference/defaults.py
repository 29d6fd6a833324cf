from pathlib import Path


class _Missing: ...


def search(root=Path("."), sizes=[1], seen=[], start=object(), stop=_Missing()):
    reveal_type(root)  # revealed: Path
    reveal_type(sizes)  # revealed: list[int]
    reveal_type(seen)  # revealed: Unknown
    reveal_type(start)  # revealed: Unknown
    reveal_type(stop)  # revealed: Unknown


def later():
    raise NotImplementedError


reveal_type(later)  # revealed: () -> NoReturn


def draw(origin=(0, 0), kinds=("line",)):
    reveal_type(origin)  # revealed: tuple[int, int]
    reveal_type(kinds)  # revealed: Unknown
