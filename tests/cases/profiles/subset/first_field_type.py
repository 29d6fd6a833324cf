# flags: --profile subset
class Counter:
    def __init__(self) -> None:
        self.count = 0
        self.label = None

    def reset(self) -> int:
        self.label = "reset"
        self.count = "none"  # error: "cannot assign str to int"
        self.count = 0
        return self.count
