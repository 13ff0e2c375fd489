"""Check that `pyast dump` prints the same bytes as `python -m ast`, for standard library files."""

import argparse
import os
import random
import shlex
import subprocess
import sys
import sysconfig
from itertools import cycle
from pathlib import Path

# Each file is dumped with -a, and again with the next of these flags and variables.
VARIANTS: list[tuple[str, dict[str, str]]] = [
    ("", {}),
    ("--show-empty -i 1", {}),
    ("--no-type-comments --indent=0", {}),
    ("-O2 -ai -1", {}),
    ("--optimize 1 --feature-version 3.7", {}),
    ("-m single", {}),
    ("-a", {"FORCE_COLOR": "1"}),
    ("", {"FORCE_COLOR": "1", "NO_COLOR": "1"}),
]


def outcome(command: list[str], variables: dict[str, str]) -> tuple[int, bytes]:
    environment = os.environ | variables | {"PYTHONUTF8": "1"}
    done = subprocess.run(command, capture_output=True, check=False, env=environment)
    return done.returncode, done.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many files")
    parser.add_argument("--pyast", required=True, help="the command that starts the tool")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    root = Path(sysconfig.get_path("stdlib"))
    files = [path for path in sorted(root.rglob("*.py")) if "site-packages" not in path.parts]
    chosen = random.Random(args.seed).sample(files, args.count)

    same = 0
    for path, variant in zip(chosen, cycle(VARIANTS)):
        for flags, variables in (("-a", {}), variant):
            arguments = [*flags.split(), str(path)]
            expected = outcome([sys.executable, "-m", "ast", *arguments], variables)
            if outcome([*shlex.split(args.pyast), "dump", *arguments], variables) != expected:
                print("differs:", *arguments, variables or "")
                break
        else:
            same += 1
    print(f"{same} of {len(chosen)} files give the same bytes")
    return 0 if same == len(chosen) > 0 else 1


if __name__ == "__main__":
    sys.exit(main())
