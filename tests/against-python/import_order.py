"""Check that isort has nothing to change in real files once `pyast rewrite` has given them imports.

Each file is sorted by isort first. Then one of its imports is taken out for a rewrite to put back,
or a rewrite adds an import of some other file, or puts one in the place of one of its own.
"""

import argparse
import ast
import difflib
import json
import random
import shlex
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from contextlib import suppress
from pathlib import Path

KINDS = ("put back", "added", "replaced")
# In the rest, a new import stays below a star or a statement that the file's imports come after.
SHARE_NEEDED = 0.95

type Import = ast.Import | ast.ImportFrom


def imports_of(tree: ast.Module) -> list[Import]:
    return [each for each in tree.body if isinstance(each, (ast.Import, ast.ImportFrom))]


def one_name(statement: Import, alias: ast.alias) -> str:
    if isinstance(statement, ast.Import):
        return ast.unparse(ast.Import([alias]))
    return ast.unparse(ast.ImportFrom(statement.module, [alias], statement.level))


def names_of(tree: ast.Module) -> list[tuple[Import, ast.alias]]:
    return [
        (statement, alias)
        for statement in imports_of(tree)
        for alias in statement.names
        if alias.name != "*" and getattr(statement, "module", "") != "__future__"
    ]


def without(text: str, statement: Import, alias: ast.alias) -> str:
    lines = text.split("\n")
    statement.names.remove(alias)
    lines[statement.lineno - 1 : statement.end_lineno] = [ast.unparse(statement)] * bool(
        statement.names
    )
    return "\n".join(lines)


def parsed(path: Path) -> ast.Module | None:
    with suppress(SyntaxError, ValueError):
        return ast.parse(path.read_text(encoding="utf-8"))
    return None


def heads(text: str) -> list[str]:
    """Each import, after a blank line if it has one between it and the import before."""
    lines, result, end = text.split("\n"), [], -1
    for index, statement in enumerate(body := ast.parse(text).body):
        if isinstance(statement, (ast.Import, ast.ImportFrom)):
            follows = index > 0 and isinstance(body[index - 1], (ast.Import, ast.ImportFrom))
            result += [""] * (follows and "" in lines[end : statement.lineno - 1])
            result.append(ast.unparse(statement))
        end = statement.end_lineno or 0
    return result


def make_cases(files: list[Path], dice: random.Random) -> tuple[dict[Path, str], str]:
    """Change each file so that one rule applies to it. Give their kinds, and the rule file."""
    trees = {path: tree for path in files if (tree := parsed(path)) and names_of(tree)}
    pool = [one_name(*each) for tree in trees.values() for each in names_of(tree)]
    kinds, rules = {}, []
    for number, (path, tree) in enumerate(trees.items()):
        kind, text = dice.choice(KINDS), path.read_text(encoding="utf-8")
        call, wanted = f"mark{number}()", dice.choice(pool)
        pattern = call
        if kind == "put back":
            statement, alias = dice.choice(names_of(tree))
            wanted, text = one_name(statement, alias), without(text, statement, alias)
        elif kind == "replaced":
            statement, _ = dice.choice(names_of(tree))
            module = wanted.split()[1].lstrip(".") or "os"
            lines = text.split("\n")
            lines.insert(statement.end_lineno or 0, f"from {module} import mark{number}")
            pattern, text, wanted = f"{module}.{call}", "\n".join(lines), dice.choice(pool)
        path.write_text(f"{text}\n{call}\n", encoding="utf-8")
        kinds[path] = kind
        rules.append(
            f'[[rule]]\nid = "r{number}"\npattern = "{pattern}"\ntemplate = "None"\n'
            f"imports = {json.dumps(wanted)}\n"
        )
    return kinds, "\n".join(rules)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pyast", required=True, help="the command that runs the tool")
    parser.add_argument("--isort", default="isort")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("folders", nargs="+", type=Path)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    dice = random.Random(args.seed)
    found = sorted(path for folder in args.folders for path in folder.rglob("*.py"))
    dice.shuffle(found)

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        files: list[Path] = []
        for path in found:
            if len(files) < args.count and path.stat().st_size < 30_000 and parsed(path):
                files.append(folder / f"case{len(files)}.py")
                files[-1].write_text(path.read_text(encoding="utf-8"), encoding="utf-8")

        def sort() -> dict[Path, str]:
            command = [args.isort, "--quiet", "--line-length", "100000", "."]
            subprocess.run(command, cwd=folder, check=True)
            return {path: path.read_text(encoding="utf-8") for path in files}

        sort()
        kinds, rules = make_cases(files, dice)
        before = sort()
        (folder / "rules.toml").write_text(rules)
        command = [*shlex.split(args.pyast), "rewrite", "--rules", "rules.toml", ".", "--write"]
        subprocess.run(command, cwd=folder, capture_output=True, check=False)
        ours = {path: path.read_text(encoding="utf-8") for path in kinds}
        theirs = sort()

    tried, agreed = Counter[str](), Counter[str]()
    for path, kind in kinds.items():
        if heads(ours[path]) == heads(before[path]):
            continue
        tried[kind] += 1
        if heads(ours[path]) == heads(theirs[path]):
            agreed[kind] += 1
        else:
            lines = difflib.unified_diff(
                heads(ours[path]), heads(theirs[path]), "pyast", "isort", n=1
            )
            print(f"{path.name}, {kind}:", *(line.rstrip("\n") for line in lines), sep="\n    ")
    for kind in KINDS:
        print(f"{kind}: isort agrees in {agreed[kind]} of {tried[kind]} files")
    is_enough = tried.total() >= len(kinds) / 2 and agreed.total() >= SHARE_NEEDED * tried.total()
    return 0 if is_enough else 1


if __name__ == "__main__":
    sys.exit(main())
