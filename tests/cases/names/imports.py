import os.path
import xml.dom.minidom as dom
from collections import abc
from typing import TYPE_CHECKING

import nowhere  # error: [unresolved-import] "`nowhere`"
from _library import *
from _library import Motor  # error: [unresolved-import] "has no member `Motor`"
from shutil import sys  # error: [unresolved-import]

if TYPE_CHECKING:
    from decimal import Decimal
else:
    Decimal = None

try:
    import winreg_shim  # error: [unresolved-import]
except ImportError:
    winreg_shim = None

reveal_type(Engine().power)  # revealed: int
reveal_type(to_json({}))  # revealed: str
reveal_type(_spare)  # revealed: float
unlisted  # error: [unresolved-reference]
reveal_type(os.path.basename("a/b"))  # revealed: str
reveal_type(dom.parseString("<a/>"))  # revealed: Document
reveal_type(nowhere.anything())  # revealed: Unknown
os.nothing  # error: [unresolved-attribute]


def total(prices: abc.Sequence[Decimal]) -> None:
    reveal_type(prices[0])  # revealed: Decimal
