from typing import NotRequired, TypedDict, Unpack


class Style(TypedDict):
    colour: str
    width: NotRequired[int]


def draw(**style: Unpack[Style]) -> None:
    reveal_type(style)  # revealed: Style
    draw(**style)
    draw(colour="red")
    draw(width=1)  # error: [missing-argument]
    draw(colour="red", dashed=True)  # error: [unknown-argument]
    draw(colour="red", **style)  # error: [parameter-already-assigned]


def fill(colour: str, **style: Unpack[Style]) -> None: ...  # error: [invalid-unpacked-keywords]
