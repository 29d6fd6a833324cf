from typing import Literal, NotRequired, TypedDict, overload


class Song(TypedDict):
    title: str
    plays: NotRequired[int]


class Album(TypedDict):
    opener: Song


class Box[T](TypedDict):
    content: T


def unbox[T](box: Box[T]) -> T:
    return box["content"]


@overload
def kind(item: Song) -> Literal["song"]: ...
@overload
def kind(item: Album) -> Literal["album"]: ...
def kind(item: Song | Album) -> str:
    return ""


song: Song = dict(title="a")
again: Song = {**song, "plays": 1}
reveal_type(unbox({"content": 1}))  # revealed: int
reveal_type(kind({"opener": song}))  # revealed: Literal["album"]
song = {"plays": 1}  # error: [missing-typed-dict-key] "Missing required key 'title' in TypedDict `Song` constructor"
song = {"title": "a", "year": 1}  # error: [invalid-key]
album: Album = {
    "opener": {
        "title": 1,  # error: [invalid-assignment] "key 'title'"
    }
}
queue: list[Song] = [song, {}]  # error: [missing-typed-dict-key]
unbox({})  # error: [missing-typed-dict-key]
Song(title=1)  # error: [invalid-argument-type]
