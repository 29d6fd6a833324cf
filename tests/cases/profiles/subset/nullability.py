# flags: --profile subset
class Pen: ...


class Quill(Pen): ...


class Ink: ...


def root() -> Pen:
    return None


def subclass() -> Quill:
    return None  # error: [invalid-return-type] "expected Quill, got None"


def standalone() -> Ink:
    return None  # error: [invalid-return-type] "expected Ink, got None"


def optional() -> Ink | None:
    return None


def silent(flag: bool) -> Pen:  # error: [invalid-return-type]
    if flag:
        return Quill()
