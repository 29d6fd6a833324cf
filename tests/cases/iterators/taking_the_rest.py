def operands(words: list[str]) -> list[str]:
    found = []
    rest = iter(words)
    for word in rest:
        if word == "--":
            for operand in rest:
                found.append(operand)
    return found
