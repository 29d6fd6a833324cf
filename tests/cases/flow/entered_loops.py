def over_a_display(names: list[str]) -> None:
    for width in (8, 16):
        last = width
    print(last, width)
    for name in [*names]:
        pass
    print(name)  # warning: [possibly-unresolved-reference]


def skipped_turns(flag: bool) -> None:
    for width in [8, 16]:
        if flag:
            continue
        last = width
    print(last)  # warning: [possibly-unresolved-reference]


squares = {(side := n + 1): side * side for n in range(3)}
