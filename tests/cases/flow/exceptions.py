from contextlib import suppress


def handled(text: str) -> None:
    value = None
    try:
        value = int(text)
        value = str(value)
    except (KeyError, ValueError) as error:
        reveal_type(error)  # revealed: KeyError | ValueError
        reveal_type(value)  # revealed: int | None
        return
    reveal_type(value)  # revealed: str


def cleaned(text: str) -> None:
    try:
        number = int(text)
    finally:
        print(number)  # warning: [possibly-unresolved-reference]
    reveal_type(number)  # revealed: int


def swallowed(text: str) -> None:
    with suppress(ValueError):
        number = int(text)
    print(number)  # warning: [possibly-unresolved-reference]
    with open(text) as file:
        line = file.readline()
    reveal_type(line)  # revealed: str


def grouped() -> None:
    try:
        pass
    except* OSError as errors:
        reveal_type(errors)  # revealed: ExceptionGroup[OSError]
