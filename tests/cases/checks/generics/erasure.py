class Cell[T]:
    content: T
    reads: int = 0


class Counter(Cell[int]): ...


Cell.reads
Counter.content
Cell[str]().content
Cell[str].content  # error: [ambiguous-class-attribute]
