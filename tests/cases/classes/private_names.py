class _Vault:
    __limit = 3

    def __init__(self) -> None:
        self.__key: int = 0


class Locker(_Vault):
    def __init__(self) -> None:
        self.__key = "text"


reveal_type(Locker()._Vault__key)  # revealed: int
reveal_type(Locker()._Locker__key)  # revealed: str
reveal_type(Locker._Vault__limit)  # revealed: int
Locker()._Other__key  # error: [unresolved-attribute]
