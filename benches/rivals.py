"""Compares a cold check by `analyze` with ty, Pyrefly and Zuban, in time and in memory.

    cargo build --release && python3 benches/rivals.py [PACKAGE]...

The rivals and the packages are installed from PyPI into `target/rivals`, once. The checkers take
turns, so that a busy spell of the machine falls on all alike, and the best run of each counts.
"""

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "rivals"
RIVALS = {"ty": "1.5.0", "pyrefly": "1.5.3", "zuban": "0.11.1"}


class Package(NamedTuple):
    requirement: str
    python: str


PACKAGES = {
    "rich": Package("rich==15.0.0", "3.11"),
    "django": Package("Django==5.2.20", "3.11"),
    "sqlalchemy": Package("SQLAlchemy==2.1.10", "3.11"),
    "homeassistant": Package("homeassistant==2026.12.2", "3.14.2"),
}


class Run(NamedTuple):
    seconds: float
    megabytes: float


def install_rivals() -> Path:
    """Gives the folder of their programs."""
    programs = WORK / "env" / "bin"
    if not all((programs / name).exists() for name in RIVALS):
        subprocess.run([sys.executable, "-m", "venv", programs.parent], check=True)
        pinned = [f"{name}=={version}" for name, version in RIVALS.items()]
        subprocess.run([programs / "pip", "install", "--quiet", *pinned], check=True)
    return programs


def fetch(name: str) -> Path:
    """Gives a folder that holds the package alone, without its dependencies."""
    folder = WORK / name
    if not (folder / name).is_dir():
        requirement, python = PACKAGES[name]
        # The package is only read, so the Python that runs this script need not suit it.
        options = ["--quiet", "--no-deps", "--no-compile", "--only-binary=:all:", "--ignore-requires-python"]
        options.append(f"--python-version={python}")
        subprocess.run([sys.executable, "-m", "pip", "install", *options, "--target", folder, requirement], check=True)
        # Pyrefly runs all its checks only in a folder that is configured for it.
        (folder / "pyrefly.toml").write_text("use-ignore-files = false\n")
        subprocess.run(["git", "init", "--quiet", folder], check=True)
    return folder


def commands(programs: Path) -> dict[str, list[str]]:
    python = str(programs / "python")
    analyze = str(ROOT / "target" / "release" / "analyze")
    return {
        "analyze": [analyze, "--no-cache", "--format=concise", "--python", str(programs.parent)],
        "ty": [str(programs / "ty"), "check", "--output-format=concise", "--python", python],
        "pyrefly": [
            str(programs / "pyrefly"),
            "check",
            "--output-format=min-text",
            "--python-interpreter-path",
            python,
        ],
        "zuban": [str(programs / "zuban"), "check", "--python-executable", python],
    }


def timed(command: list[str], folder: Path) -> Run:
    began = time.monotonic()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, resources = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > 1 or process.returncode < 0:
        raise SystemExit(f"`{' '.join(command)}` failed in {folder} with status {process.returncode}")
    unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
    return Run(time.monotonic() - began, resources.ru_maxrss / unit)


def compare(name: str, programs: Path, turns: int) -> dict[str, Run]:
    folder = fetch(name)
    version = ".".join(PACKAGES[name].python.split(".")[:2])
    runs: dict[str, list[Run]] = {}
    for _ in range(turns):
        for checker, command in commands(programs).items():
            runs.setdefault(checker, []).append(timed([*command, "--python-version", version, name], folder))
    return {checker: min(all_runs) for checker, all_runs in runs.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("packages", nargs="*", metavar="PACKAGE", help=f"any of {', '.join(PACKAGES)}")
    parser.add_argument("--turns", type=int, default=3, help="runs of each checker")
    arguments = parser.parse_args()
    if unknown := set(arguments.packages) - set(PACKAGES):
        parser.error(f"unknown package {min(unknown)}")

    programs = install_rivals()
    print(f"| Package | analyze | {' | '.join(RIVALS)} | Time | Memory |")
    print("| --- " * (len(RIVALS) + 4) + "|")
    ratios = []
    for name in arguments.packages or PACKAGES:
        best = compare(name, programs, arguments.turns)
        fastest = min(best[rival].seconds for rival in RIVALS)
        leanest = min(best[rival].megabytes for rival in RIVALS)
        ratio = Run(best["analyze"].seconds / fastest, best["analyze"].megabytes / leanest)
        ratios.append(ratio)
        cells = " | ".join(f"{run.seconds:.2f} s, {run.megabytes:.0f} MB" for run in best.values())
        print(f"| {name} | {cells} | {ratio.seconds:.2f}x | {ratio.megabytes:.2f}x |", flush=True)
    seconds, megabytes = (statistics.geometric_mean(column) for column in zip(*ratios, strict=True))
    print(f"\nGeometric means: {seconds:.2f}x the fastest rival's time, {megabytes:.2f}x the leanest's memory")


if __name__ == "__main__":
    main()
