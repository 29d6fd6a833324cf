from abc import ABC, abstractmethod
from collections.abc import Mapping, Sized
from dataclasses import dataclass
from typing import Protocol


class Job(ABC):
    @abstractmethod
    def run(self) -> int: ...
    @property
    @abstractmethod
    def title(self) -> str: ...
    @classmethod
    def make(cls) -> "Job":
        return cls()


class Half(Job):
    title = "half"


class Whole(Half):
    def run(self) -> int:
        return super().run()  # error: [abstract-super-call]


class Runner:
    def run(self) -> int:
        return 0


class Mixed(Runner, Half): ...


class TooLate(Half, Runner): ...


class Table(Mapping[str, int]):
    def __len__(self) -> int:
        return 0


Job()  # error: [abstract-instantiation] "`run`, `title`"
Half()  # error: [abstract-instantiation] "does not implement `run`"
TooLate()  # error: [abstract-instantiation]
Table()  # error: [abstract-instantiation] "`__getitem__`"
Whole()
Mixed()


class Tagged(Protocol):
    tag: str

    def notify(self) -> None: ...


class Untagged(Tagged): ...


@dataclass
class Parcel(Tagged):
    tag: str


Tagged()  # error: [abstract-instantiation] "it is a protocol"
Untagged()  # error: [abstract-instantiation] "`tag`"
Parcel("fragile")


def build(kind: type[Sized]) -> None: ...
def lookup[T](kind: type[T]) -> T: ...


build(list)
build(Sized)  # error: [concrete-class-needed]
lookup(Sized)
chosen: type[Tagged] = Tagged  # error: [concrete-class-needed]
