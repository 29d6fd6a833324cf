# flags: --profile subset
from dataclasses import dataclass


@dataclass
class Circle:
    kind: str = "round"
    radius: int


@dataclass
class Square:
    kind: str
    side: int


class Line:
    def __init__(self) -> None:
        self.kind: str = "thin"


@dataclass
class Layer:
    shape: Circle | Square


def direct(shape: Circle | Square | Line) -> int:
    if shape.kind in ("round", "thin"):
        reveal_type(shape)  # revealed: Circle | Line
    if shape.kind == "round":
        return shape.radius
    elif shape.kind != "square":
        reveal_type(shape)  # revealed: Line
        return 0
    elif shape.kind == "square":
        return shape.side


def matched(shape: Circle | Square) -> int:
    match shape.kind:
        case "round":
            return shape.radius
        case "square":
            return shape.side


def along_a_path(layer: Layer) -> None:
    if layer.shape.kind == "square":
        reveal_type(layer.shape)  # revealed: Square


def misspelt(shape: Circle | Square) -> None:
    if shape.kind == "square":
        pass
    elif shape.kind == "circle":  # error: [unknown-kind] "has kind 'circle'"
        pass


def plain_data(square: Square) -> None:
    if square.kind == "filled":
        reveal_type(square)  # revealed: Square
