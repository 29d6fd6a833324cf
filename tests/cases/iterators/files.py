import csv
import io
import json
from typing import TextIO


def read_twice(path: str) -> None:
    with open(path) as file:
        count = sum(1 for _ in file)
        for line in file:  # warning: [iterator-reused]
            print(count, line)


def read_then_parsed(path: str) -> object:
    with open(path) as file:
        print(file.read())
        return json.load(file)  # warning: [iterator-reused]


def rewound(path: str) -> None:
    with open(path) as file:
        rows = csv.reader(file)
        print(list(rows))
        file.seek(0)
        print(list(rows))


def rewound_on_one_path(path: str, again: bool) -> None:
    with open(path) as file:
        print(list(file))
        if again:
            file.seek(0)
        print(list(file))  # warning: [iterator-reused]


def rewind(file: TextIO) -> None:
    file.seek(0)


def rewound_by_a_helper(path: str) -> None:
    with open(path) as file:
        print(file.readlines())
        rewind(file)
        print(file.readlines())


class Pipe(io.BytesIO):
    def read(self, size: int | None = -1, /) -> bytes:
        return self.getvalue()


def descriptor(file):
    return file if isinstance(file, int) else file.fileno()


def not_asked_for_items(path: str) -> None:
    pipe = Pipe()
    print(pipe.read(), pipe.read())
    with open(path) as file:
        print(file.read(), file.tell(), descriptor(file))
