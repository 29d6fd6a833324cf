"""The output folder, which is also all that a run needs to resume."""

import json
import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from analyze_fleet.plan import Audit, Repository, UsageError

VERSION = 1


class Output:
    """`run.json`, `summary.json`, `reports/NAME.json`, and `shards/NAME/K.json` until those are merged."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def begin(self, repositories: Sequence[Repository], audit: Audit, *, restart: bool) -> None:
        """Makes sure that whatever is in the folder is from this very audit."""
        request = {"version": VERSION, "options": list(audit.options), "shards": audit.shards}
        record = self.folder / "run.json"
        known: dict[str, str] = {}
        if record.exists():
            earlier, known = self._read_record(record)
            if restart:
                for name in known:
                    self._forget(name)
                known = {}
            elif earlier != request:
                raise UsageError(f"`{self.folder}` holds a run with other options; give --restart, or another folder")
        elif self.folder.is_dir() and any(not file.name.startswith(".") for file in self.folder.iterdir()):
            raise UsageError(f"`{self.folder}` has other files in it; give an empty or a new folder")
        for repository in repositories:
            if known.get(repository.name) != str(repository.path):
                self._forget(repository.name)
                known[repository.name] = str(repository.path)
        write(record, json.dumps({"request": request, "repositories": known}, indent=2).encode())

    def report(self, repository: Repository) -> Path:
        return self.folder / "reports" / f"{repository.name}.json"

    def shard(self, repository: Repository, index: int) -> Path:
        return self.folder / "shards" / repository.name / f"{index}.json"

    def drop_shards(self, name: str) -> None:
        shutil.rmtree(self.folder / "shards" / name, ignore_errors=True)

    def _forget(self, name: str) -> None:
        (self.folder / "reports" / f"{name}.json").unlink(missing_ok=True)
        self.drop_shards(name)

    @staticmethod
    def _read_record(record: Path) -> tuple[object, dict[str, str]]:
        try:
            content = json.loads(record.read_bytes())
            request, known = content["request"], dict(content["repositories"])
            if any(Path(name).name != name or name in ("", "..") for name in known):
                raise ValueError("a repository's name is a path")
        except (ValueError, TypeError, KeyError) as cause:
            raise UsageError(f"`{record}` is not the record of a run: {cause}") from cause
        return request, known


def write(path: Path, content: bytes) -> None:
    """The file is there whole or not at all, wherever the run is stopped."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.unfinished")
    with unfinished.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    unfinished.replace(path)
