"""Rename and move things chosen at random in installed packages, and then run all their tests.

Each change is made in a fresh copy. Run it with a Python that has pytest and packages that hold
their own tests.
"""

import argparse
import ast
import importlib.util
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

SHOWN_LINES = 4


def folder_of(name: str) -> Path:
    spec = importlib.util.find_spec(name)
    if spec is None or spec.origin is None:
        sys.exit(f"{name} is not installed")
    return Path(spec.origin).parent


@dataclass(frozen=True)
class Package:
    name: str
    companions: list[str]

    @property
    def folder(self) -> Path:
        return folder_of(self.name)

    def files(self) -> list[Path]:
        return [
            path
            for path in sorted(self.folder.rglob("*.py"))
            if not {"test", "tests", "_test", "benchmarks"} & set(path.parts)
            and path.stem not in ("conftest", "__main__")
        ]

    def name_of(self, path: Path) -> str:
        parts = path.relative_to(self.folder).with_suffix("").parts
        return ".".join((self.name, *parts)).removesuffix(".__init__")

    @contextmanager
    def copy(self) -> Iterator[Path]:
        with tempfile.TemporaryDirectory() as scratch:
            ignored = shutil.ignore_patterns("__pycache__")
            for name in (self.name, *self.companions):
                shutil.copytree(folder_of(name), Path(scratch, *name.split(".")), ignore=ignored)
            Path(scratch, "pyproject.toml").touch()
            yield Path(scratch)


def definitions(path: Path) -> list[str]:
    names = []
    for each in ast.parse(path.read_bytes()).body:
        match each:
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
                names.append(name)
    return [name for name in names if not name.startswith("__")]


def choose_rename(package: Package, dice: random.Random) -> list[str]:
    path, word = dice.choice([(path, n) for path in package.files() for n in definitions(path)])
    return ["rename", f"{package.name_of(path)}.{word}", f"{word}_anew"]


def choose_move(package: Package, dice: random.Random) -> list[str]:
    """A module, a package or a definition, and a new name for it."""
    files = [path for path in package.files() if "." in package.name_of(path)]
    while True:
        path = dice.choice(files)
        name = package.name_of(path)
        parent, _, last = name.rpartition(".")
        if dice.random() < 0.5:
            return ["move", name, dice.choice((f"{parent}.fresh", f"{package.name}.moved.{last}"))]
        if defined := definitions(path):
            others = [each for each in files if each.parent == path.parent and each != path]
            joins = others and dice.random() < 0.3
            home = package.name_of(dice.choice(others)) if joins else f"{parent}.fresh"
            word = dice.choice(defined)
            return ["move", f"{name}.{word}", f"{home}.{word}"]


def run_tests(folder: Path) -> tuple[int, set[str]]:
    """How many tests pass, and those that fail, without their files, which may have moved."""
    files = "python_files=test_*.py *_test.py"
    command = [sys.executable, "-B", "-m", "pytest", "-q", "-rfE", "--tb=no", "-o", files]
    command += ["-p", "no:cacheprovider", "--assert=plain", "--continue-on-collection-errors"]
    output = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False).stdout
    passed = re.search(r"(\d+) passed", output)
    failed = re.findall(r"^(?:FAILED|ERROR) \S*?([^/\s]+)(?: |$)", output, re.MULTILINE)
    return int(passed[1]) if passed else 0, set(failed)


def attempt(command: list[str], package: Package, was: tuple[int, set[str]], shows: bool) -> str:
    with package.copy() as folder:
        if shows:
            subprocess.run(command, cwd=folder, check=False)
        said = subprocess.run(
            [*command, "--write"], cwd=folder, capture_output=True, text=True, check=False
        )
        if said.returncode:
            print(*(f"    {line}" for line in said.stderr.splitlines()[:SHOWN_LINES]), sep="\n")
            kinds = {1: "needs --force" if "--force" in said.stderr else "refused"}
            return kinds.get(said.returncode, "BROKEN")
        now = run_tests(folder)
    print(f"    {now[0]} of {was[0]} tests pass", *sorted(now[1] - was[1])[:SHOWN_LINES])
    return "done" if now == was else "BROKEN"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pyast", required=True, help="the command that runs the tool")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--renames", type=int, default=10, help="how many in each package")
    parser.add_argument("--moves", type=int, default=5, help="how many in each package")
    parser.add_argument("--show", action="store_true", help="print each change")
    parser.add_argument("packages", nargs="+", help="join those of one project: toolz+tlz")
    args = parser.parse_args()
    outcomes = Counter[str]()
    for name, *companions in (each.split("+") for each in args.packages):
        package, dice = Package(name, companions), random.Random(f"{name}{args.seed}")
        with package.copy() as folder:
            was = run_tests(folder)
        if was[0] == 0:
            parser.error(f"no test of {name} passes")
        for choose in [choose_rename] * args.renames + [choose_move] * args.moves:
            words = choose(package, dice)
            print(*words, flush=True)
            outcome = attempt([*shlex.split(args.pyast), *words, "."], package, was, args.show)
            print(f"    {outcome}", flush=True)
            outcomes[outcome] += 1
    print(dict(outcomes))
    return 1 if outcomes["BROKEN"] or outcomes["needs --force"] * 5 > outcomes.total() else 0


if __name__ == "__main__":
    sys.exit(main())
