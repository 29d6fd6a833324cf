from collections.abc import Hashable
from dataclasses import dataclass
from functools import total_ordering


@dataclass(frozen=True, order=True)
class Version:
    major: int


@dataclass(slots=True)
class Cursor:
    line: int

    def reset(self) -> None:
        self.line = 0
        self.column = 0  # error: [missing-slot]


@total_ordering
class Grade:
    def __lt__(self, other: "Grade") -> bool:
        return True


key: Hashable = Version(1)
other: Hashable = Cursor(1)  # error: [invalid-assignment]
Version(1) <= Version(2)
Cursor(1) <= Cursor(2)  # error: [unsupported-operator]
Grade() >= Grade()
Grade() >= 1  # error: [unsupported-operator]
Version(1).major = 2  # error: [invalid-assignment] "read-only"
