from abc import ABC
from collections.abc import Iterable


class Registry(type): ...
class Names(list[str], Iterable[str]): ...
class Tagged(str, metaclass=Registry): ...


class Flag(bool): ...  # error: [invalid-base]
class Again(Names, Names): ...  # error: [invalid-base]
class Clash(list[str], Iterable[int]): ...  # error: [invalid-base]
class Failure(Exception, ValueError): ...  # error: [inconsistent-mro]
class Plugin(ABC, metaclass=Registry): ...  # error: [invalid-metaclass]
