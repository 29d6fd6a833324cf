# flags: --profile subset
def store(value: object) -> None: ...


def consumed(words: list[str], glue: str) -> None:
    store(list(w for w in words))
    store(tuple(w for w in words))
    store(set(w for w in words))
    store(dict((w, 1) for w in words))
    store(frozenset(w for w in words))
    store(sum(len(w) for w in words))
    store(min(w for w in words))
    store(max((w for w in words), default=""))
    store(any(w == "" for w in words))
    store(all(w == "" for w in words))
    store(sorted(w for w in words))
    store(glue.join(w for w in words))


def escaped(words: list[str]) -> object:
    lazy = (w for w in words)  # error: [iterator-escape] "generator expression must be consumed immediately"
    store(w for w in words)  # error: [iterator-escape]
    for word in (w for w in words):  # error: [iterator-escape]
        pass
    return (w for w in words)  # error: [iterator-escape]
