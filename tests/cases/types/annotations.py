from typing import Annotated, Callable, Dict, Literal, Optional, TypeAlias, TypeVar, Union

T = TypeVar("T")
Pair = tuple[T, T]
Tree: TypeAlias = "int | list[Tree]"
type Table[V] = dict[str, V]


def spelled(
    a: Optional["Later"],
    b: Union[int, "list[Later]"],
    c: Dict[str, Pair[int]],
    d: Callable[[int], str],
    e: Annotated[Literal[1, "x", None], "note"],
    f: type["Later"],
    g: tuple[int, *tuple[str, ...]],
    h: Table[bytes],
    tree: Tree,
) -> None:
    reveal_type(a)  # revealed: Later | None
    reveal_type(b)  # revealed: int | list[Later]
    reveal_type(c)  # revealed: dict[str, tuple[int, int]]
    reveal_type(d)  # revealed: (int) -> str
    reveal_type(e)  # revealed: Literal[1, "x"] | None
    reveal_type(f())  # revealed: Later
    reveal_type(g[1])  # revealed: str
    reveal_type(h)  # revealed: dict[str, bytes]
    if isinstance(tree, list):
        reveal_type(tree[0])  # revealed: int | list[Tree]


class Later: ...


deep: Tree = [1, [2, [3]]]
wrong: Tree = [1, ["two"]]  # error: [invalid-assignment]
