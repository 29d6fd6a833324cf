"""What runs on a worker: one `analyze` process for each task."""

import json
import os
import shutil
import subprocess
import sysconfig
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from analyze_fleet.plan import Audit, Repository


@dataclass(frozen=True)
class Refusal:
    """Why there is no report, where another try would change nothing. Dask retries what raises instead."""

    reason: str


def check(repository: Repository, audit: Audit, shard: int) -> bytes | Refusal:
    """The JSON report of the repository, or of one of its shards."""
    part = ["--shard", f"{shard}/{audit.shards}"] if audit.shards > 1 else []
    return _analyze(repository, audit, [*audit.options, *part])


def merge(repository: Repository, audit: Audit, shards: Sequence[bytes]) -> bytes | Refusal:
    """The JSON report that those of all the shards make up."""
    with tempfile.TemporaryDirectory(prefix="analyze-") as folder:
        files = [Path(folder, f"shard-{index}.json") for index in range(1, len(shards) + 1)]
        for file, report in zip(files, shards, strict=True):
            file.write_bytes(report)
        return _analyze(repository, audit, ["merge", *map(str, files), *_for_merge(audit.options)])


def _for_merge(options: Sequence[str]) -> list[str]:
    """The shards' reports record the other options."""
    kept: list[str] = []
    for index, option in enumerate(options):
        if option.partition("=")[0] in ("--baseline", "--threads"):
            kept += options[index : index + (1 if "=" in option else 2)]
    return kept


def _analyze(repository: Repository, audit: Audit, arguments: Sequence[str]) -> bytes | Refusal:
    if not repository.path.is_dir():
        return Refusal(f"there is no folder `{repository.path}`")
    # A worker's environment need not be active.
    folders = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
    binary = shutil.which(audit.binary or "analyze", path=folders)
    if binary is None:
        return Refusal(f"`{audit.binary or 'analyze'}` is not installed on the worker")
    # The driver's own environment says nothing about the repository's.
    environment = {name: value for name, value in os.environ.items() if name not in ("VIRTUAL_ENV", "CONDA_PREFIX")}
    try:
        run = subprocess.run(
            [binary, *arguments, "--format", "json"],
            cwd=repository.path,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=audit.timeout,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return Refusal(f"analyze did not finish in {audit.timeout:g} seconds")
    message = run.stderr.decode(errors="replace").strip()
    if run.returncode == 2:
        return Refusal(message.removeprefix("error: "))
    if run.returncode not in (0, 1):
        raise RuntimeError(f"analyze ended with status {run.returncode}. {message}".strip())
    try:
        json.loads(run.stdout)["findings"]
    except (ValueError, TypeError, KeyError):
        return Refusal(f"analyze wrote no JSON report. {message}".strip())
    return run.stdout
