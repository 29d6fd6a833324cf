from typing import Final, Literal

from typing_extensions import TypeForm


def parse[T](form: TypeForm[T]) -> T:
    raise NotImplementedError


reveal_type(parse(bytes | None))  # revealed: bytes | None
reveal_type(parse(form=Literal["on"]))  # revealed: Literal["on"]
reveal_type(parse("int | None"))  # revealed: int | None
reveal_type(TypeForm(list[int]))  # revealed: TypeForm[list[int]]
parse(7)  # error: [invalid-argument-type]
narrow: TypeForm[int] = bytes  # error: [invalid-assignment]
qualified: TypeForm = Final[bytes]  # error: [invalid-assignment]
