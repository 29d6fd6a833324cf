# flags: --select audit _user.py
import atexit
from unittest import TestResult


def _forgotten() -> None: ...  # warning: [unused-private-function] "`_forgotten`"


def _recursive(depth: int) -> None:  # warning: [unused-private-function]
    _recursive(depth - 1)


def _passed() -> None: ...


def _shared() -> None: ...


@atexit.register
def _registered() -> None: ...


class Result(TestResult):
    def _exc_info_to_string(self, error: object, test: object) -> str:
        return "the stub of the base class does not list this method"


class Base:
    def _indent(self) -> None: ...  # warning: [unused-private-function]


class Printer(Base):
    def show(self, kind: str) -> None:
        self._called()
        getattr(self, f"_show_{kind}")(_passed)

    def _called(self) -> None: ...

    def _show_text(self, callback: object) -> None: ...

    def _indent(self) -> None: ...

    def _spare(self) -> None: ...  # warning: [unused-private-function]
