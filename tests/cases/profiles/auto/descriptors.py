# flags: --profile auto
class cached:
    def __init__(self, function):
        self.function = function

    def __get__(self, instance, owner=None):
        if instance is None:
            return self
        return self.function(instance)


class Shop:
    @cached
    def items(self):
        return [1]


reveal_type(Shop().items)  # revealed: Unknown
reveal_type(Shop.items)  # revealed: cached
