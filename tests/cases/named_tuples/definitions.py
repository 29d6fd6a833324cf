from collections import namedtuple
from typing import NamedTuple


class Reading(NamedTuple):
    unit: str = "m"
    amount: float  # error: [invalid-named-tuple] "has no default"


class Secret(NamedTuple):
    _key: str  # error: [invalid-named-tuple] "underscore"


class Imperial(Reading):
    unit: str = "ft"  # error: [invalid-named-tuple] "hides a field"


Course = namedtuple("Course", ["class", "room"])  # error: [invalid-named-tuple] "keyword"
Renamed = namedtuple("Renamed", ["class", "room"], rename=True)
Renamed(_0=1, room=2)
