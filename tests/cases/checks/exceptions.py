class Refused(Exception):
    def __init__(self, reason: str) -> None: ...


def fail(choice: int, kind: type[Exception], error: Exception | None) -> None:
    if choice == 0:
        raise KeyError
    if choice == 1:
        raise kind from error
    if choice == 2:
        raise "broken"  # error: [invalid-raise]
    if choice == 3:
        raise NotImplemented  # error: [invalid-raise]
    if choice == 4:
        raise error  # error: [invalid-raise] "`None`"
    if choice == 5:
        raise Refused  # error: [missing-argument]
    raise Refused("no") from choice  # error: [invalid-raise] "the cause"


def catch(kinds: tuple[type[OSError], ...]) -> None:
    try:
        print()
    except (KeyError, Refused):
        pass
    except kinds:
        pass
    except [IndexError]:  # error: [invalid-exception-caught]
        pass
    except (TypeError, int):  # error: [invalid-exception-caught] "`type[int]`"
        pass
    try:
        print()
    except* ExceptionGroup:  # error: [invalid-exception-caught] "itself a group"
        pass
