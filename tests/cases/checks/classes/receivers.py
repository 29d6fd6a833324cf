class Host: ...


class Pair[A, B]:
    def __init__(self: "Pair[B, A]") -> None: ...  # error: [invalid-receiver] "belongs to the class"
    def reset() -> None: ...  # error: [invalid-receiver] "no parameter"
    def mixed_in(self: Host) -> None: ...
    @classmethod
    def make(cls: Host) -> None: ...  # error: [invalid-receiver] "cannot be the class"
    @staticmethod
    def helper() -> None: ...
