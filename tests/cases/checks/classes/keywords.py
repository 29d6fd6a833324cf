class Plugin:
    def __init_subclass__(cls, *, name: str, priority: int = 0) -> None: ...


class Good(Plugin, name="good"): ...


class Nameless(Plugin): ...  # error: [missing-argument]


class Mistyped(Plugin, name=3): ...  # error: [invalid-argument-type]


class Stray(colour="red"): ...  # error: [unknown-argument]


class Absorbing(type):
    def __new__(cls, name, bases, namespace, **options):
        return super().__new__(cls, name, bases, namespace)


class Absorbed(metaclass=Absorbing, colour="red"): ...


class Numbered(metaclass=3): ...  # error: [invalid-metaclass] "not callable"
