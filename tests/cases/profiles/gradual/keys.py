# flags: --profile gradual --python-version 3.12
"""A dictionary keeps its keys through a variable, and the first TypedDict that takes it pins it."""

from typing import Literal, NotRequired, TypedDict


class Job(TypedDict):
    name: str
    state: Literal["new", "done"]
    retries: NotRequired[int]


class SameJob(TypedDict):
    name: str
    state: Literal["new", "done"]
    retries: NotRequired[int]


class AnyState(TypedDict):
    name: str
    state: str


class Batch(TypedDict):
    jobs: list[Job]
    first: Job


def submit(job: Job) -> None: ...


def whole() -> Job:
    job = {"name": "a", "state": "new"}
    return job


def stored_later() -> Job | None:
    job = {}
    job["name"] = "a"
    submit(job)  # error: [invalid-argument-type] "key 'state' is missing"
    job.update(state="new")
    job.setdefault("retries", 0)
    return job


def deleted() -> Job:
    job = {"name": "a", "state": "new"}
    del job["name"]
    return job  # error: [invalid-return-type] "key 'name' is missing"


def popped() -> None:
    job = {"name": "a", "state": "new", "note": ""}
    submit(job)  # error: [invalid-argument-type] "key 'note' is not declared"
    job.pop("note")
    submit(job)


def replaced() -> None:
    job = {"name": 1, "state": "new"}
    early: Job = job  # error: [invalid-assignment] "key 'name' is `Literal[1]`, not `str`"
    job["name"] = "a"
    late: Job = job


def on_every_path(flag: bool) -> Job:
    job = {"name": "a"}
    if flag:
        job["state"] = "new"
        job["retries"] = 1
    else:
        job["state"] = "done"
    return job


def in_a_loop(names: list[str]) -> Job:
    job = {"state": "new"}
    for name in names:
        job["name"] = name
    return job  # error: [invalid-return-type] "key 'name' may be missing"


def computed(key: str) -> Job:
    job = {"name": "a", "state": "new"}
    job[key] = "b"
    return job  # error: [invalid-return-type] "not a string literal"


def nested() -> Batch:
    defaults = {"state": "new"}
    job = {**defaults, "name": "a"}
    batch = {"jobs": [{"name": "b", "state": "done"}], "first": job}
    return batch


def under_another_name() -> Job:
    job = {"name": "a"}
    same = job
    same["state"] = "new"
    return job


def pinned() -> None:
    job = {"name": "a", "state": "new"}
    first: Job = job
    reveal_type(job)  # revealed: Job
    twin: SameJob = job
    loose: AnyState = job  # error: [invalid-assignment]
    plain: dict[str, str] = job  # error: [invalid-assignment]
    job["state"] = "lost"  # error: [invalid-assignment]
    del job["name"]  # error: [invalid-assignment]
    job["other"] = 1  # error: [invalid-key] "was pinned on line"


def pinned_to_a_dict() -> None:
    job = {"name": "a", "state": "new"}
    plain: dict[str, str] = job
    submit(job)  # error: [invalid-argument-type]


def connect(host: str, port: int) -> None: ...


def read_by_key() -> None:
    address = {"host": "a", "port": 80}
    reveal_type(address["port"])  # revealed: Unknown | int
    connect(**address)
