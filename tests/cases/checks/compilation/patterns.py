def describe(value: object) -> None:
    match value:
        case [first] | [first, second]:  # error: [invalid-syntax] "`second`"
            pass
        case [same, {"a": 1, **same}]:  # error: [invalid-syntax] "more than once"
            pass
        case [one, 0] | [one, one]:  # error: [invalid-syntax] "more than once"
            pass
        case {"a": 1, 'a': 2}:  # error: [invalid-syntax] "repeated"
            pass
        case [left, *right] | {"a": right, "b": left} | [_, _, left, right]:
            print(left, right)
