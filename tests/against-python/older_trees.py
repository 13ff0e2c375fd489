"""Convert each file of this Python's standard library to its schema, and compare with its own tree.

Run it with Python 3.7 or 3.8. Positions do not count.
"""

from __future__ import annotations

import argparse
import ast
import os
import random
import shlex
import subprocess
import sys
import warnings
from pathlib import Path


def dump(value: object) -> str:
    """As today's `ast.dump` with `show_empty`, which leaves out optional fields that are None."""
    if isinstance(value, list):
        return f"[{', '.join(map(dump, value))}]"
    if not isinstance(value, ast.AST):
        return repr(value)
    kind = type(value).__name__
    fields = [
        f"{name}={dump(field)}"
        for name, field in ast.iter_fields(value)
        if field is not None or (name == "value" and kind.endswith("Constant"))
    ]
    return f"{kind}({', '.join(fields)})"


def escaped(text: str) -> str:
    """Which characters `repr` escapes depends on the version of Unicode."""
    return text.encode("ascii", "backslashreplace").decode()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--converter", required=True, help="the command of PyAst.OlderTrees")
    parser.add_argument("--scale", type=float, default=1.0, help="the share of the files to try")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)
    version = f"{sys.version_info[0]}.{sys.version_info[1]}"
    paths = sorted(Path(os.__file__).parent.rglob("*.py"))
    paths = random.Random(0).sample(paths, int(len(paths) * args.scale))
    command = [*shlex.split(args.converter), version]
    trees = subprocess.check_output(command, input="\n".join(map(str, paths)), encoding="utf-8")
    tried = failed = 0
    for index, ours in enumerate(trees.split("\n")[:-1]):
        try:
            theirs = escaped(dump(ast.parse(paths[index].read_bytes())))
        except (SyntaxError, ValueError):
            continue
        tried += bool(ours)
        if ours and escaped(ours) != theirs:
            failed += 1
            start = max(0, len(os.path.commonprefix([escaped(ours), theirs])) - 60)
            print(f"{paths[index]}\n  ours   {escaped(ours)[start:][:160]}")
            print(f"  theirs {theirs[start:][:160]}")
    verdict = "FAIL" if failed or not tried else "PASS"
    print(f"{verdict} {tried - failed} of {tried} files convert to the trees of Python {version}")
    return verdict == "FAIL"


if __name__ == "__main__":
    sys.exit(main())
