from typing import overload

from typing_extensions import deprecated


@deprecated("call `load`")
def read() -> None: ...


@overload
@deprecated("pass text")
def load(source: bytes) -> None: ...
@overload
def load(source: str) -> None: ...
def load(source: object) -> None: ...


class Meter:
    @property
    def level(self) -> int:
        return 0

    @level.setter
    @deprecated("it is measured")
    def level(self, value: int) -> None: ...

    @deprecated("use `level`")
    def __neg__(self) -> int:
        return 0


reader = read  # warning: [deprecated] "`read` is deprecated: call `load`"
reader()
load("text")
load(b"bytes")  # warning: [deprecated] "pass text"
meter = Meter()
print(meter.level)
meter.level = 2  # warning: [deprecated] "it is measured"
print(-meter)  # warning: [deprecated] "`__neg__`"
