# flags: --profile subset
def store(value: object) -> None: ...


def consumed(words: list[str]) -> range:
    for index, (a, b) in enumerate(zip(words, reversed(words))):
        print(index, a, b)
    store(list(zip(words, words)))
    store(dict(enumerate(words)))
    store([pair for pair in zip(words, words)])
    steps = range(4)
    return steps


def escaped(words: list[str]) -> object:
    backwards = reversed(words)  # error: [iterator-escape] "reversed result must be consumed immediately"
    print(list(backwards), list(backwards))
    store(enumerate(words))  # error: [iterator-escape] "enumerate result must be consumed immediately"
    return zip(words, words)  # error: [iterator-escape] "zip result must be consumed immediately"
