# flags: --profile subset
class Tool: ...


class Saw(Tool):
    teeth: int


def declared() -> int:
    names: list[str] = []
    reveal_type(names)  # revealed: list[str]
    tool: Tool = Saw()
    reveal_type(tool)  # revealed: Tool
    tool = Saw()
    return tool.teeth  # error: [unresolved-attribute]


def members(limit: int | None) -> int:
    size: int | None = 4
    reveal_type(size)  # revealed: int | None
    if limit is None:
        limit = 10
    return limit
