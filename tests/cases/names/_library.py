from json import dumps as to_json

__all__ = ["Engine", "to_json"]
__all__ += ["_spare"]

_spare = 1.5
unlisted = 2


class Engine:
    power: int = 0
