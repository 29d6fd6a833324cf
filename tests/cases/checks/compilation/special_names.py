"""A docstring may come first."""

from __future__ import annotations
from __future__ import division

__debug__ = False  # error: [invalid-syntax] "`__debug__`"

from __future__ import generators  # error: [invalid-syntax] "before all other code"
