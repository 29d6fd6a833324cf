# flags: --profile subset
class Tool: ...


class Saw(Tool): ...


def hang(tool: Tool, hook: int) -> None: ...


def contexts(tools: list[Tool], word: str) -> Tool:
    hang(Saw(), 1)
    hang(Saw(), word)  # error: [invalid-argument-type] "argument 2: expected int, got str"
    kept: Tool = Saw()
    lost: Tool = 3  # error: [invalid-assignment] "cannot assign int to Tool"
    tools.append(Saw())
    tools.append(word)  # error: [invalid-argument-type] "argument 1: expected Tool, got str"
    if word:
        return Saw()
    return word  # error: [invalid-return-type] "expected Tool, got str"


def chosen(name: str, limit: int | None) -> str:
    size: int = limit or 10
    both: str = name and name  # error: [invalid-assignment] "cannot assign bool to str"
    return name or "nobody"
