from typing import Final, final

RETRIES: Final = 3
RETRIES = 4  # error: [final-reassigned]
TIMEOUT: Final[float]  # error: [invalid-final] "never given a value"


class Account:
    bank: Final = "north"
    number: Final[int]

    def __init__(self) -> None:
        self.number = 1
        self.owner: Final = "nobody"

    @final
    def close(self) -> None:
        self.number = 0  # error: [final-reassigned]
        self.closed: Final = True  # error: [invalid-final] "`__init__`"


class Savings(Account):
    bank = "north"  # error: [final-overridden]

    def close(self) -> None: ...  # error: [final-overridden]


Account().owner = "nobody"  # error: [final-reassigned]


@final  # error: [invalid-final] "classes and methods"
def audit() -> None: ...
