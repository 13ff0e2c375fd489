"""Move things chosen at random in installed packages, and see that the same tests pass afterwards.

Each move is made in a fresh copy. Its tests are the smallest test files that it changed or that
name what moved. Run it with a Python that has pytest and the packages.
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
from pathlib import Path

TEST_FILES = 2


def is_test(path: Path) -> bool:
    return path.name.startswith("test_") or path.stem.endswith("_test")


def choose(package: Path, dice: random.Random) -> tuple[str, str]:
    """A module, a package or a definition, and a new name for it."""
    files = [
        path
        for path in sorted(package.rglob("*.py"))
        if not {"test", "tests", "benchmarks"} & set(path.parts)
        and path.stem not in ("conftest", "__main__")
    ]

    def name_of(path: Path) -> str:
        parts = path.relative_to(package.parent).with_suffix("").parts
        return ".".join(parts).removesuffix(".__init__")

    while True:
        path = dice.choice(files)
        name, (parent, _, last) = name_of(path), name_of(path).rpartition(".")
        tree = ast.parse(path.read_bytes())
        defined = [
            each.name for each in tree.body if isinstance(each, (ast.FunctionDef, ast.ClassDef))
        ]
        if dice.random() < 0.5 and parent:
            return name, dice.choice((f"{parent}.fresh", f"{package.name}.moved.{last}"))
        if defined and parent:
            word = dice.choice(defined)
            others = [each for each in files if each.parent == path.parent and each != path]
            home = (
                name_of(dice.choice(others))
                if others and dice.random() < 0.3
                else f"{parent}.fresh"
            )
            return f"{name}.{word}", f"{home}.{word}"


def passed(folder: Path, package: str, tests: list[str]) -> Counter[str]:
    """The names of the tests that pass, without their files, which may have moved."""
    subprocess.run([sys.executable, "-c", f"import {package}"], cwd=folder, check=True)
    command = [sys.executable, "-m", "pytest", "-q", "-rp", "-p", "no:cacheprovider", *tests]
    output = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False).stdout
    return Counter(re.findall(r"^PASSED \S+?::(\S+)", output, re.MULTILINE))


def try_move(tool: list[str], source: Path, old: str, new: str, shows: bool) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(source, folder / source.name)
        (folder / "pyproject.toml").touch()
        command = [*tool, "move", old, new, ".", "--write"]
        said = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if said.returncode:
            print(*said.stderr.splitlines()[:3], sep="\n    ")
            kinds = {1: "refused" if ": refused: " in said.stderr else "needs --force"}
            return kinds.get(said.returncode, "BROKEN")
        if shows:
            subprocess.run(
                [
                    "git",
                    "--no-pager",
                    "diff",
                    "--no-index",
                    "-U1",
                    "-M",
                    source,
                    folder / source.name,
                ],
                check=False,
            )

        word = re.compile(rf"\b{old.rpartition('.')[2]}\b|test_{old.split('.')[-2]}\.py")
        before = {path.name: path for path in source.rglob("*.py") if is_test(path)}
        names = sorted(
            before,
            key=lambda name: (
                not word.search(f"{name} {before[name].read_text()}"),
                before[name].stat().st_size < 600,
                before[name].stat().st_size,
            ),
        )[:TEST_FILES]
        old_tests = [str(before[name].relative_to(source.parent)) for name in names]
        moved = (old.replace(".", "/") + "/", new.replace(".", "/") + "/")
        try:
            now = passed(folder, source.name, [each.replace(*moved) for each in old_tests])
        except subprocess.CalledProcessError:
            return "BROKEN"
        shutil.rmtree(folder / source.name)
        shutil.copytree(source, folder / source.name)
        was = passed(folder, source.name, old_tests)
        print(f"    {now.total()} of {was.total()} tests pass")
        return "moved" if now == was else "BROKEN"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pyast", required=True, help="the command that runs the tool")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=5, help="moves in each package")
    parser.add_argument("--show", action="store_true", help="print each change")
    parser.add_argument("packages", nargs="+")
    args = parser.parse_args()
    outcomes = Counter[str]()
    for package in args.packages:
        spec = importlib.util.find_spec(package)
        if spec is None or spec.origin is None:
            parser.error(f"{package} is not installed")
        source, dice = Path(spec.origin).parent, random.Random(f"{package}{args.seed}")
        for _ in range(args.count):
            old, new = choose(source, dice)
            print(f"{old} -> {new}", flush=True)
            outcome = try_move(shlex.split(args.pyast), source, old, new, args.show)
            print(f"    {outcome}", flush=True)
            outcomes[outcome] += 1
    print(dict(outcomes))
    return 1 if outcomes["BROKEN"] or outcomes["needs --force"] * 5 > outcomes.total() else 0


if __name__ == "__main__":
    sys.exit(main())
