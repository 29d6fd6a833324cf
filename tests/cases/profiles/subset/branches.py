# flags: --profile subset
class Tool: ...


class Saw(Tool): ...


class Axe(Tool): ...


def agreeing(flag: bool) -> None:
    if flag:
        word = "on"
    else:
        word = "off"
    reveal_type(word)  # revealed: str


def differing(level: int) -> int:
    if level == 0:
        value = 1
    elif level == 1:
        value = "one"
    else:
        value = None
    reveal_type(value)  # revealed: int | str | None
    return value  # error: [invalid-return-type]


def related(level: int) -> Tool:
    match level:
        case 0:
            tool = Saw()
        case _:
            tool = Axe()
    tool = Tool()
    return tool


def one_empty(flag: bool) -> list[int]:
    if flag:
        sizes = []
    else:
        sizes = [1]
    return sizes


def not_a_branch(flag: bool) -> None:
    size = 1
    if flag:
        size = "large"  # error: [invalid-assignment]


def recovered(text: str) -> int | str:
    try:
        parsed = int(text)
    except ValueError:
        parsed = text
    return parsed
