"""What is to be audited, and how."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


class UsageError(Exception):
    """The run cannot be made as it was asked for."""


@dataclass(frozen=True)
class Repository:
    name: str
    """Its report is `NAME.json`."""
    path: Path
    """Absolute, and the same on every worker."""


@dataclass(frozen=True)
class Audit:
    """How `analyze` is run in each repository."""

    binary: str | None
    """None is the one that each worker has installed."""
    options: tuple[str, ...]
    shards: int
    timeout: float | None


def repositories(paths: Sequence[Path]) -> list[Repository]:
    """Each is named after its folder. Namesakes take as many of the folders above as tell them apart."""
    folders = list(dict.fromkeys(path.resolve() for path in paths))
    depths = dict.fromkeys(folders, 1)
    while True:
        names = {folder: "--".join(folder.parts[1:][-depth:]) or "root" for folder, depth in depths.items()}
        # Some file systems do not tell capitals apart.
        uses = Counter(name.casefold() for name in names.values())
        clashing = [folder for folder in folders if uses[names[folder].casefold()] > 1]
        if not clashing:
            return [Repository(names[folder], folder) for folder in folders]
        if all(depths[folder] >= len(folder.parts) for folder in clashing):
            raise UsageError(f"the report of `{clashing[0]}` would have the name of another")
        for folder in clashing:
            depths[folder] += 1
