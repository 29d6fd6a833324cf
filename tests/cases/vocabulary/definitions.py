# flags: --rules _definitions
import functools as tools  # warning: "imports functools"  # warning: "runs on import"
from collections import abc  # warning: "from module collections.abc."
from typing import TYPE_CHECKING  # warning: "imports typing.TYPE_CHECKING"  # warning: "from module typing."

if TYPE_CHECKING:
    import decimal  # warning: "for type checking"


class Shelf(abc.Sized):  # warning: "class definitions.Shelf"  # warning: "base collections.abc.Sized"
    width: int = 0  # warning: "field width"

    def __len__(self) -> int:  # warning: "method __len__"  # warning: "receiver"
        self.counted = True  # warning: "field counted"
        return 1  # warning: "returns 1"


class Corner(Shelf):  # warning: "inherits collections.abc.Sized"  # warning: "inherits definitions.Shelf"
    def __len__(self) -> int:  # warning: "overrides definitions.Shelf.__len__"
        raise NotImplementedError


@tools.lru_cache(8)
def sizes(  # warning: "function definitions.sizes"  # warning: "decorated functools.lru_cache"  # warning: "documented All."
    first,
    last=9,  # warning: "parameter last = 9"
):
    """All."""
    yield first  # warning: "yields first"
