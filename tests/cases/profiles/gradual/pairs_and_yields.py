# flags: --profile gradual
from collections.abc import Iterator


def batches() -> Iterator[list[int]]:
    batch, notes = [], []
    notes.append("start")
    reveal_type(notes)  # revealed: list[Unknown | Literal["start"]]
    yield batch
    batch.append("end")  # error: [invalid-argument-type]
