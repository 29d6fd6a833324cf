class Reader:
    def __getattr__(self, name: str) -> int: ...


class Writer(Reader):
    def __setattr__(self, name: str, value: int) -> None: ...


def use(reader: Reader, writer: Writer) -> None:
    writer.size = reader.size
    reader.size = 1  # error: [unresolved-attribute]
