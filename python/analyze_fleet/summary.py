"""Adds up the reports, check by check."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from analyze_fleet.output import VERSION, Output
from analyze_fleet.plan import Repository, UsageError


@dataclass
class Summary:
    failed: Mapping[str, str]
    """Why each of these repositories has no report."""
    repositories: int = 0
    files: int = 0
    errors: int = 0
    checks: dict[str, Counter[str]] = field(default_factory=dict)
    """For each code, the number of findings in each repository that has any."""

    def to_json(self) -> bytes:
        checks = {
            code: {"findings": counts.total(), "repositories": counts} for code, counts in self._most_frequent_first()
        }
        document = {
            "version": VERSION,
            "repositories": self.repositories,
            "files": self.files,
            "errors": self.errors,
            "checks": checks,
            "failed": dict(sorted(self.failed.items())),
        }
        return json.dumps(document, indent=2).encode() + b"\n"

    def lines(self) -> list[str]:
        rows = [f"{counts.total():>8}  {len(counts):>12}  {code}" for code, counts in self._most_frequent_first()]
        failures = [f"failed: {name}" for name in sorted(self.failed)]
        total = f"Repositories: {self.repositories} audited, {len(self.failed)} failed. Files: {self.files}"
        return ["findings  repositories  check", *rows, *failures, total]

    def _most_frequent_first(self) -> list[tuple[str, Counter[str]]]:
        return sorted(self.checks.items(), key=lambda item: (-item[1].total(), item[0]))


def summarise(repositories: Sequence[Repository], output: Output, failed: Mapping[str, str]) -> Summary:
    summary = Summary(failed)
    for repository in sorted(repositories, key=lambda repository: repository.name):
        if repository.name in failed:
            continue
        path = output.report(repository)
        try:
            report = json.loads(path.read_bytes())
            summary.repositories += 1
            summary.files += report["files"]
            for finding in report["findings"]:
                summary.checks.setdefault(finding["code"], Counter())[repository.name] += 1
                summary.errors += finding["severity"] == "error"
        except (ValueError, TypeError, KeyError) as cause:
            raise UsageError(f"`{path}` is damaged; delete it, and run again") from cause
    return summary
