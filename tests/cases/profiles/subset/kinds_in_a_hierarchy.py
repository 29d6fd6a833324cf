# flags: --profile subset
class Event:
    kind: str


class Click(Event):
    kind: str = "mouse"
    button: int


class Key(Event):
    code: int


def detail(event: Event) -> int:
    if event.kind == "mouse":
        return event.button
    if event.kind == "key":
        return event.code
    reveal_type(event)  # revealed: Event
    if event.kind == "scroll":  # error: [unknown-kind]
        pass
    return 0
