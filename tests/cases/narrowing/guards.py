from typing import Literal, TypeGuard


class Cat:
    kind: Literal["cat"]
    friend: "Cat | None"


class Dog:
    kind: Literal["dog"]


def all_text(items: list[object]) -> TypeGuard[list[str]]: ...
def find() -> Cat | None: ...


def tests(value: int | str | None, pet: Cat | Dog, mode: Literal["r", "w", "a"], items: list[object], loose) -> None:
    if not value or isinstance(value, str):
        reveal_type(value)  # revealed: int | str | None
    else:
        reveal_type(value)  # revealed: int
    reveal_type(value if value is not None else b"")  # revealed: int | str | Literal[b""]
    if pet.kind == "cat" and pet.friend:
        reveal_type(pet.friend)  # revealed: Cat
        pet = Cat()
        reveal_type(pet.friend)  # revealed: Cat | None
    if mode not in ("r", "a"):
        reveal_type(mode)  # revealed: Literal["w"]
    if (cat := find()) is not None:
        reveal_type(cat)  # revealed: Cat
    if all_text(items):
        reveal_type(items)  # revealed: list[str]
    if isinstance(loose, Dog):
        reveal_type(loose)  # revealed: Dog
    reveal_type(loose)  # revealed: Unknown
    if hasattr(value, "colour"):
        value.colour
    reveal_type([each for each in [find()] if each])  # revealed: list[Cat]
