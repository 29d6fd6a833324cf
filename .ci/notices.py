"""Writes licenses/, the notices of what the binary embeds. With --check, fails if they are stale."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
TYPESHED = """\
The binary embeds typeshed's stubs of the standard library, as the ty_vendored crate patches and ships them.
They are changed: docstrings, comments and blank lines are removed, and `Top[X]` is replaced by `X`.

"""


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments, "--locked"], cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def licence_texts(package: dict[str, str]) -> list[str]:
    """Where a crate offers a choice of licences that includes MIT, that is the one taken."""
    folder = Path(package["manifest_path"]).parent
    files = sorted(file for file in folder.iterdir() if file.is_file() and LICENCE_FILE.match(file.name))
    mit = [file for file in files if "MIT" in file.name.upper()]
    if mit and " AND " not in package["license"]:
        files = mit
    # The allocator's C sources have a licence of their own.
    files += sorted(folder.glob("c_src/**/LICENSE"))
    texts = [file.read_text(encoding="utf-8").strip() for file in files]
    return texts or [
        f"Licensed under {package['license']}. The crate ships no licence file; see {package['repository']}."
    ]


def notices() -> dict[str, str]:
    packages = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    tree = cargo("tree", "--edges", "normal,no-proc-macro", "--target", "all", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()[1:]}
    users = defaultdict(set)
    for package in packages:
        if (package["name"], "v" + package["version"]) in linked:
            for text in licence_texts(package):
                users[text].add(package["name"])
    sections = sorted(f"{'=' * 80}\n{', '.join(sorted(names))}\n\n{text}\n" for text, names in users.items())
    stubs = next(Path(package["manifest_path"]).parent for package in packages if package["name"] == "ty_vendored")
    return {
        "crates.txt": "The licences of the Rust crates that are linked into the binary.\n\n" + "\n".join(sections),
        "typeshed.txt": TYPESHED + (stubs / "vendor/typeshed/LICENSE").read_text(encoding="utf-8"),
    }


for name, text in notices().items():
    path = ROOT / "licenses" / name
    if "--check" not in sys.argv:
        path.write_text(text, encoding="utf-8")
    elif path.read_text(encoding="utf-8") != text:
        sys.exit(f"licenses/{name} is stale: run `python3 .ci/notices.py`")
