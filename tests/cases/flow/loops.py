def carried(words: list[str]) -> None:
    previous = None
    for word in words:
        reveal_type(previous)  # revealed: str | None
        previous = word
    total = 0
    while total < 9:
        total = total + 0.5
    reveal_type(total)  # revealed: float | Literal[0]


def searching(words: list[str]) -> None:
    for word in words:
        if word:
            hit = word
            break
    else:
        hit = None
    reveal_type(hit)  # revealed: str | None


class Link:
    next: "Link | None" = None


def walk(link: Link | None) -> None:
    while link is not None:
        reveal_type(link)  # revealed: Link
        link = link.next
    reveal_type(link)  # revealed: None


def skipping(items: list[int | None]) -> None:
    for item in items:
        if item is None:
            continue
        reveal_type(item)  # revealed: int


def growing(n: int) -> None:
    nest = 0
    while n:
        nest = [nest]
