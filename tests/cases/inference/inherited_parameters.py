class Store[T]:
    def __init__(self, size: int) -> None: ...
    def put(self, items: list[T]) -> None: ...
    def convert[U](self, item: U) -> None: ...


class Names(Store[str]):
    def __init__(self, size):
        reveal_type(size)  # revealed: int

    def put(self, items):
        reveal_type(items)  # revealed: list[str]

    def convert(self, item):
        reveal_type(item)  # revealed: Unknown
