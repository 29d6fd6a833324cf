"""The command line of the driver."""

import argparse
import logging
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from distributed import Client, LocalCluster

from analyze_fleet.fleet import Fleet
from analyze_fleet.output import Output, write
from analyze_fleet.plan import Audit, UsageError, repositories
from analyze_fleet.summary import summarise

LOOPBACK = "127.0.0.1"
EPILOG = """\
Options after `--` go to analyze, which runs in each repository:
  python -m analyze_fleet checkouts/* --output audit -- --select audit

Exit status: 0 with no errors, 1 with errors, 2 if a repository failed or the run could not be made."""


def main(arguments: Sequence[str]) -> int:
    split = arguments.index("--") if "--" in arguments else len(arguments)
    chosen = _parser().parse_args(arguments[:split])
    try:
        return _run(chosen, tuple(arguments[split + 1 :]))
    except (UsageError, OSError) as cause:
        _say(f"error: {cause}")
        return 2
    except KeyboardInterrupt:
        _say("Stopped. The same command goes on from here.")
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m analyze_fleet",
        description="Audits many repositories, or the shards of one, on a Dask cluster.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="REPOSITORY", help="a folder that every worker has at this path")
    add("--list", type=Path, metavar="FILE", help="more repositories, one on each line")
    add("--output", type=Path, required=True, metavar="DIR", help="where the reports go, and a run resumes from")
    add("--restart", action="store_true", help="discard the results that are there")
    add("--shards", type=_positive, default=1, metavar="N", help="split each repository into N tasks")
    add("--scheduler", metavar="ADDRESS", help="a Dask scheduler (default: a cluster on this machine)")
    add("--workers", type=_positive, metavar="N", help="the size of the local cluster (default: one for each core)")
    add("--tries", type=_positive, default=3, metavar="N", help="how often to start a task that crashes (default: 3)")
    add("--timeout", type=_positive, metavar="SECONDS", help="fail a repository when a task takes longer")
    add("--analyze", metavar="PATH", help="the binary on the workers (default: the installed one)")
    return parser


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, not `{text}`")
    return int(text)


def _run(chosen: argparse.Namespace, options: tuple[str, ...]) -> int:
    listed = os.fsdecode(chosen.list.read_bytes()).removeprefix("\ufeff").splitlines() if chosen.list else []
    everything = repositories([*chosen.paths, *(Path(line) for line in listed if line.strip())])
    if not everything:
        raise UsageError("name at least one repository")
    for option in options:
        if option.partition("=")[0] in ("--format", "--shard", "--watch", "--write-baseline"):
            raise UsageError(f"`{option}` cannot be passed to analyze, which must write a JSON report")
    # The binary runs in each repository, where a relative path would mean another file.
    binary = os.path.abspath(chosen.analyze) if os.path.dirname(chosen.analyze or "") else chosen.analyze
    audit, output = Audit(binary, options, chosen.shards, chosen.timeout), Output(chosen.output)
    output.begin(everything, audit, restart=chosen.restart)

    pending = [repository for repository in everything if not output.report(repository).exists()]
    if len(pending) < len(everything):
        _say(f"Resuming: {len(everything) - len(pending)} of {len(everything)} done already")
    failed: dict[str, str] = {}
    if pending:
        workers = chosen.workers or min(os.cpu_count() or 1, len(pending) * audit.shards)
        with _client(chosen.scheduler, workers) as client:
            failed = Fleet(client, audit, output, chosen.tries - 1, _say).run(pending)

    summary = summarise(everything, output, failed)
    write(output.folder / "summary.json", summary.to_json())
    print(*map(_printable, summary.lines()), sep="\n")
    return 2 if failed else 1 if summary.errors else 0


@contextmanager
def _client(scheduler: str | None, workers: int) -> Iterator[Client]:
    if scheduler is not None:
        try:
            client = Client(scheduler)
        except (OSError, ValueError) as cause:
            raise UsageError(f"cannot reach the scheduler `{scheduler}`: {cause}") from cause
        with client:
            if not client.nthreads():
                _say("Waiting for a worker to join the scheduler")
            yield client
        return
    # Whoever can reach a scheduler can run code on its workers, so its web pages too stay on the loopback address.
    cluster = LocalCluster(
        host=LOOPBACK,
        n_workers=workers,
        threads_per_worker=1,
        dashboard_address=None,
        worker_dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
        silence_logs=logging.ERROR,
    )
    with cluster, Client(cluster) as client:
        yield client


def _say(message: str) -> None:
    print(*map(_printable, message.split("\n")), sep="\n", file=sys.stderr, flush=True)


def _printable(line: str) -> str:
    """The name of a folder must not steer the terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in line)
