"""Hands the work to Dask, and writes down each result as it comes."""

from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from typing import Any

from distributed import Client, Future, KilledWorker, as_completed

from analyze_fleet import tasks
from analyze_fleet.output import Output, write
from analyze_fleet.plan import Audit, Repository
from analyze_fleet.tasks import Refusal

MERGE = 0
"""Stands for the number of a shard in the task that merges them."""


class Fleet:
    """Results travel back to the driver, so workers need no access to the output folder."""

    def __init__(self, client: Client, audit: Audit, output: Output, retries: int, say: Callable[[str], None]) -> None:
        self._client = client
        self._audit = audit
        self._output = output
        self._retries = retries
        self._say = say
        self._shards = range(1, audit.shards + 1)
        self._completed = as_completed(loop=client.loop)
        self._running: dict[Future[Any], tuple[Repository, int]] = {}
        self._failures: dict[str, str] = {}
        self._done = 0
        self._total = 0

    def run(self, repositories: Sequence[Repository]) -> dict[str, str]:
        """Writes a report for each repository that can have one. Gives the others' names, with the reasons."""
        self._total = len(repositories)
        for repository in repositories:
            missing = [index for index in self._shards if not self._output.shard(repository, index).exists()]
            for index in missing or [MERGE]:
                self._submit(repository, index)
        for future in self._completed:
            repository, index = self._running.pop(future)
            self._take(repository, index, _outcome(future))
            future.release()
        return self._failures

    def _submit(self, repository: Repository, index: int) -> None:
        options = {"retries": self._retries, "pure": False}
        if index == MERGE:
            shards = [self._output.shard(repository, shard).read_bytes() for shard in self._shards]
            future = self._client.submit(tasks.merge, repository, self._audit, shards, priority=1, **options)
        else:
            future = self._client.submit(tasks.check, repository, self._audit, index, **options)
        self._running[future] = (repository, index)
        self._completed.add(future)

    def _take(self, repository: Repository, index: int, outcome: bytes | Refusal) -> None:
        if isinstance(outcome, Refusal):
            if index == MERGE:
                # The code may have changed between them, so the next run makes them anew.
                self._output.drop_shards(repository.name)
            if repository.name not in self._failures:
                self._failures[repository.name] = outcome.reason
                self._finish(repository, f"failed: {outcome.reason}")
        elif index == MERGE or self._audit.shards == 1:
            write(self._output.report(repository), outcome)
            self._output.drop_shards(repository.name)
            self._finish(repository, "done")
        else:
            write(self._output.shard(repository, index), outcome)
            self._say(f"[{self._done}/{self._total}] {repository.name}: shard {index}/{self._audit.shards} done")
            if all(self._output.shard(repository, shard).exists() for shard in self._shards):
                self._submit(repository, MERGE)

    def _finish(self, repository: Repository, state: str) -> None:
        self._done += 1
        self._say(f"[{self._done}/{self._total}] {repository.name}: {state}")


def _outcome(future: Future[Any]) -> bytes | Refusal:
    """By now, Dask has used up its retries."""
    try:
        outcome: bytes | Refusal = future.result()
    except KilledWorker:
        return Refusal("every worker that tried it was lost")
    except CancelledError:
        return Refusal("the scheduler cancelled it, or was lost")
    except Exception as cause:  # Whatever went wrong there, the other repositories go on.
        return Refusal(str(cause) or repr(cause))
    return outcome
