from typing import Literal as OneOf


class Registry(type):
    def __getitem__(cls, key: str) -> int:
        return 0


class Plugins(metaclass=Registry): ...


mode: OneOf["fast", "slow"] = "fast"
Plugins["spelling"]
Names = list["Missing"]  # error: [unresolved-reference]
