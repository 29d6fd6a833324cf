from enum import Enum, Flag
from typing import assert_never


class Light(Enum):
    RED = 1
    AMBER = 2
    GREEN = 3

    def stops(self) -> bool:
        match self:
            case Light.RED | Light.AMBER:
                return True
            case Light.GREEN:
                return False


class Access(Flag):
    READ = 1
    WRITE = 2


def wait(light: Light) -> int:
    if light is not Light.RED:
        reveal_type(light)  # revealed: Literal[Light.AMBER, Light.GREEN]
    reveal_type(light)  # revealed: Light
    match light:
        case Light.RED | Light.AMBER:
            return 1
        case Light.GREEN:
            return 0
        case _:
            assert_never(light)


def combine(access: Access) -> None:
    if access is not Access.READ:
        reveal_type(access)  # revealed: Access
    reveal_type(Access.READ | Access.WRITE)  # revealed: Access
