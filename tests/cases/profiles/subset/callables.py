# flags: --profile subset
from collections.abc import Callable


class Meter:
    def advance(self, steps: int) -> float:
        reveal_type(self)  # revealed: Meter
        return 0.5

    @staticmethod
    def unit(name) -> str:  # error: [annotation-needed] "parameter 'name' needs a type annotation"
        return "m"


def repeat(text: str, times: int) -> str:
    return text * times


def each(action: Callable[[int], float]) -> None: ...


def values(meter: Meter) -> None:
    reveal_type(repeat)  # revealed: Callable[[str, int], str]
    bound = meter.advance
    reveal_type(bound)  # revealed: Callable[[int], float]
    measure = len
    each(bound)
    each(float)
    each(len)  # error: [invalid-argument-type]
    each(hex)  # error: [invalid-argument-type]


def no_result(size: int):  # error: [annotation-needed] "the result of 'no_result'"
    def inner() -> None: ...  # error: [nested-function] "nested function 'inner'"
