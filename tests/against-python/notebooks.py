"""Check `pyast check --compile` on notebooks against compile() after IPython's transformer.

Run it with a Python that has IPython.
"""

import argparse
import ast
import importlib
import json
import os
import random
import shlex
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

# Each is a cell of its own, and a part of the random ones.
MAGICS = [
    *("%matplotlib inline", "%time x = f(1)", "%timeit -n 3 f(", "%time return", "%", "% cd"),
    *("%env A='b", "%= 1", "!ls", "!!ls -l", "!", "!echo it's (", '!echo """'),
    *("!pip install a \\\n  b", "!ls # c \\\n  d", "!= 1", "x = !ls", "x=!ls", "a, b = !ls '"),
    *("x[i == 1] = !ls", "x: list = !ls", "x = \\\n  !ls", "x = !ls \\\n -l", "x = %pwd"),
    *("x = % pwd", "x = %1", "x = %%time", "x = y = !ls", "x += !ls", "f(x=!ls)", "1 = !ls"),
    *("= !ls", "if a: x = !ls", "if a: !ls", "a; !ls", "a; x = %pwd", "x = !", "x =!= 1"),
    *("return !ls", "x = (\n!ls\n)", "?", "??", "?len", "??a.b", "len?", "a.b??", "a???"),
    *("a.*b*?", "%time?", "%%time?", "a[0]?", "a[-1].b?", "a[b]?", "f()?", "1?", "a.1?", "a? "),
    *("a?  # c", "a ?", "x = a?", "'a'?", "[0]?", "f(a,\n b).c?", "é?", "/f a b", "/f", "/"),
    *("/f a=1 b", "/1 +", "//f", ",f a b", ',f a"', ",", ";f a b", ';f "', ";", "/f a \\\n b"),
]
PYTHON = [
    *("x = 1", "pass", "# !ls", "# it's", "a  # b?", "", "  ", "x = (a\n% b)", "x = a \\\n% b"),
    *("[a\n!= b]", "s = '''\n!ls\n%time\na?\n'''", "s = 'a\\\n!ls'", "s = '('", 's = "\\""'),
    *("s = r'\\''", "s = '#?'", "f'{x=!r}'", 'f"{d["("]}"', "f'{a:#x}'", "f'{a:(^{w}}'"),
    *("f'a{{'", 'f"{a\n% b}"', "f'''{\na  # '''\n}'''", 'f"{\'"\'}"', "f'{a:\"^9}'"),
    *("rf'\\{a}'", "t'{a!r}'", "f'\\N{BULLET}'", "lambda a=1: a", "...", "a = b % c"),
    *("await f()", "async with a: pass", "async for a in b: pass", "[a async for a in b]"),
    *("def f(): await g()", "return", "yield", "break", "nonlocal x", "global x"),
    *("from __future__ import annotations", "else: pass", "x = = 1", "f(", ")", "'a", "'''"),
    *("print 'a'", "x = 1 \\"),
]
ONE_LINE = [
    *("pip install a", "cd ..", "ls -l *.py", "ls", "time f(x)", "ls = = 1", "pip, a b"),
    "unknown a b",
]
HEADERS = [
    *("%%time", "%%capture out", "%%timeit -n 1", "%%bash", "%%writefile a.py", "%%!", "%%"),
    "%%sql\n%%time",
]
BLOCKS = ["if a:", "for a in b:", "def f():", "async def f():", "class C:"]


def indent(text: str, first: str, rest: str | None = None) -> str:
    return first + text.replace("\n", "\n" + (first if rest is None else rest))


def random_cell(dice: random.Random) -> str:
    parts = []
    for _ in range(dice.randint(1, 3)):
        part = dice.choice(dice.choice([MAGICS, PYTHON]))
        parts.append(
            f"{dice.choice(BLOCKS)}\n{indent(part, '    ')}" if dice.random() < 0.25 else part
        )
    cell = "\n".join(parts)
    forms = [
        f"\n \n{cell}\n",
        indent(cell, "  "),
        f" {cell}",
        f"{dice.choice(HEADERS)}\n{cell}",
        f"\n{dice.choice(HEADERS)}\n{cell}",
        f"# c\n{dice.choice(HEADERS)}\n{cell}",
        indent(cell, ">>> ", "... "),
        indent(cell, "In [1]: ", "   ...: "),
    ]
    return dice.choice(forms) if dice.random() < 0.4 else cell


def compiles(cell: str, transform: Callable[[str], str]) -> bool:
    try:
        compile(transform(cell), "cell", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
    except SyntaxError:
        return False
    return True


def refused_cells(pyast: str, cells: list[str], path: Path) -> set[int]:
    stored = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    path.write_text(
        json.dumps({"cells": stored, "metadata": {}, "nbformat": 4, "nbformat_minor": 4})
    )
    command = [*shlex.split(pyast), "check", "--compile", "--format", "json", str(path)]
    return {
        error["cell"]
        for error in json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many random cells")
    parser.add_argument("--pyast", required=True, help="the command that starts the tool")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    dice = random.Random(args.seed)
    cells = MAGICS + PYTHON + ONE_LINE + HEADERS + [random_cell(dice) for _ in range(args.count)]

    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["IPYTHONDIR"] = folder
        config = importlib.import_module("traitlets.config").Config(
            {"HistoryManager": {"enabled": False}}
        )
        shell = importlib.import_module("IPython").InteractiveShell.instance(config=config)
        expected = {
            number
            for number, cell in enumerate(cells, 1)
            if not compiles(cell, shell.transform_cell)
        }
        refused = refused_cells(args.pyast, cells, Path(folder, "cells.ipynb"))

    for number in sorted(expected ^ refused, key=lambda number: len(cells[number - 1]))[:30]:
        print(f"only {'IPython' if number in expected else 'pyast'} refuses {cells[number - 1]!r}")
    agreed = len(cells) - len(expected ^ refused)
    print(f"{agreed} of {len(cells)} cells agree; IPython refuses {len(expected)}")
    return 0 if expected == refused and 0 < len(expected) < len(cells) else 1


if __name__ == "__main__":
    sys.exit(main())
