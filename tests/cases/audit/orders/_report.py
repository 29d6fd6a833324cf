from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import cycle


def late() -> None:
    import cycle


if __name__ == "__main__":
    import cycle
