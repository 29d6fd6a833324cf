# flags: --profile subset
def shown(value: float | str) -> str:
    if isinstance(value, float):
        return "a number"
    return value
