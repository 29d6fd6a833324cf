"""The driver as a user runs it, on real local clusters. `ANALYZE` names the binary."""

import json
import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from distributed import LocalCluster

from analyze_fleet.plan import repositories

ROOT = Path(__file__).resolve().parents[2]
ANALYZE = os.environ.get("ANALYZE", str(ROOT / "target/debug/analyze"))
AUDIT = ["--select", "import-cycle", "--python-version", "3.12"]


def make_repository(folder: Path) -> None:
    folder.mkdir()
    (folder / "pyproject.toml").touch()
    (folder / "a.py").write_text("import b\ncount: int = 'many'\n")
    (folder / "b.py").write_text("import a\nother: int = 1234567\n")


def wrapper(folder: Path, script: str) -> str:
    """Stands for the binary, and runs `script` first. Each start is logged in `starts`."""
    path = folder / "wrapper"
    path.write_text(f'#!/bin/sh\necho "${{PWD##*/}} $*" >> ../starts\n{script}\nexec "{ANALYZE}" "$@"\n')
    path.chmod(0o755)
    return str(path)


def command(*arguments: str) -> list[str]:
    return [sys.executable, "-m", "analyze_fleet", "--output", "out", "--workers", "2", *arguments]


def drive(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command(*arguments), capture_output=True, text=True, timeout=600, check=False)


def one_run(name: str) -> bytes:
    arguments = [ANALYZE, *AUDIT, "--no-cache", "--format", "json"]
    return subprocess.run(arguments, cwd=name, capture_output=True, check=False).stdout


def starts(name: str) -> list[str]:
    return [line for line in Path("starts").read_text().splitlines() if line.startswith(f"{name} ")]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python"))
    for name in ("one", "two", "three"):
        make_repository(tmp_path / name)


def test_a_lost_worker_loses_no_result(tmp_path: Path) -> None:
    # The wrapper's parent is the worker.
    lose_worker = 'case "$PWD $*" in *"/two "*2/2*) mkdir ../lost 2>/dev/null && { kill -9 $PPID; exit; } ;; esac'
    run = drive("one", "two", "three", "--shards", "2", "--analyze", wrapper(tmp_path, lose_worker), "--", *AUDIT)

    assert run.returncode == 1, run.stderr
    assert Path("lost").exists()
    assert sum("2/2" in start for start in starts("two")) == 2
    assert "[3/3]" in run.stderr
    for name in ("one", "two", "three"):
        assert Path(f"out/reports/{name}.json").read_bytes() == one_run(name)
    everywhere = {"findings": 3, "repositories": {"one": 1, "three": 1, "two": 1}}
    summary = json.loads(Path("out/summary.json").read_text())
    assert summary["checks"] == {"import-cycle": everywhere, "invalid-assignment": everywhere}
    assert (summary["files"], summary["failed"]) == (6, {})


def test_failures_are_reported_and_a_second_run_does_only_what_is_left(tmp_path: Path) -> None:
    Path("two/pyproject.toml").write_text("[tool.analyze]\nmisspelt = 1\n")
    crash = 'case "$PWD $*" in *"/three "*2/2*) [ -e ../mended ] || kill -9 $$ ;; esac'
    arguments = ["one", "two", "three", "absent", "--shards", "2", "--analyze", wrapper(tmp_path, crash), "--", *AUDIT]
    run = drive(*arguments)

    assert run.returncode == 2, run.stderr
    failed = json.loads(Path("out/summary.json").read_text())["failed"]
    assert list(failed) == ["absent", "three", "two"]
    assert "no folder" in failed["absent"]
    assert "status -9" in failed["three"]
    assert "misspelt" in failed["two"]
    assert [len(starts(name)) for name in ("one", "two", "three")] == [3, 2, 4]

    Path("starts").unlink()
    Path("mended").touch()
    Path("two/pyproject.toml").write_text("")
    make_repository(tmp_path / "absent")
    run = drive(*arguments)

    assert run.returncode == 1, run.stderr
    assert [len(starts(name)) for name in ("one", "two", "three")] == [0, 3, 2]
    assert Path("out/reports/three.json").read_bytes() == one_run("three")
    assert "other options" in drive("one").stderr


def test_a_local_cluster_listens_only_on_the_loopback_address(tmp_path: Path) -> None:
    os.mkfifo("gate")
    arguments = command("one", "--analyze", wrapper(tmp_path, "cat ../gate"))
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL) as driver, Path("gate").open("w"):
        parent = psutil.Process(driver.pid)
        sockets = [each for process in [parent, *parent.children()] for each in process.net_connections()]
    assert {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    assert driver.returncode == 1


def test_a_given_scheduler_is_used_and_a_slow_task_is_given_up(tmp_path: Path) -> None:
    Path("list").write_text("two\n\n")
    slow = wrapper(tmp_path, 'case "$PWD" in */two) exec sleep 600 ;; esac')
    with LocalCluster(host="127.0.0.1", n_workers=1, dashboard_address="127.0.0.1:0") as cluster:
        common = ["--scheduler", cluster.scheduler_address, "--analyze", slow]
        assert drive("one", *common, "--", *AUDIT).returncode == 1
        assert Path("out/reports/one.json").read_bytes() == one_run("one")
        run = drive("--list", "list", "--timeout", "1", "--restart", *common)
    assert "two: failed: analyze did not finish in 1 seconds" in run.stderr
    assert not Path("out/reports/one.json").exists()


def test_a_folder_with_other_files_is_left_alone() -> None:
    make_repository(Path("out"))
    run = drive("one", "--restart")
    assert (run.returncode, "has other files" in run.stderr) == (2, True)


def test_namesakes_get_reports_of_their_own() -> None:
    found = repositories([Path("/x/a/api"), Path("/x/b/API"), Path("/x/web"), Path("/x/a/../web")])
    assert [repository.name for repository in found] == ["a--api", "b--API", "web"]
