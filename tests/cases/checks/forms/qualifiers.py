from typing import Annotated, ClassVar, Final


class Cache[T]:
    hits: ClassVar[int] = 0
    size: Annotated[Final[int], "bytes"] = 8
    last: ClassVar[T | None] = None  # error: [invalid-type-form] "type variable `T`"
    keys: set[Final[str]]  # error: [invalid-type-form] "outermost"

    def count(self) -> None:
        Cache.hits += 1
        type(self).hits = 0
        self.hits = 0  # error: [invalid-assignment] "class variable"


total: ClassVar[int] = 0  # error: [invalid-type-form] "only in the body of a class"
