"""LibCST's side of the edit rows: changes the first plain function of each file in a folder."""

import importlib
import importlib.metadata
import sys
import time
from pathlib import Path

# Imported by name, so that this file can be type-checked where LibCST is not installed.
cst = importlib.import_module("libcst")


def edit(path: Path, change: str) -> bytes:
    """LibCST's fastest way: the one statement is replaced, and no visitor walks the tree."""
    module = cst.parse_module(path.read_bytes())
    body = list(module.body)
    for index, node in enumerate(body):
        if isinstance(node, cst.FunctionDef) and node.asynchronous is None:
            if change == "rename":
                body[index] = node.with_changes(name=cst.Name(f"{node.name.value}_renamed"))
            else:
                line = cst.SimpleStatementLine([cst.Expr(cst.Call(cst.Name("inserted")))])
                block = node.body.with_changes(body=[*node.body.body, line])
                body[index] = node.with_changes(body=block)
            break
    result: bytes = module.with_changes(body=body).bytes
    return result


def prepare(paths: list[Path], change: str) -> None:
    """Drop the files whose syntax is too new for LibCST, and save its result for the others."""
    for path in paths:
        try:
            path.with_suffix(".py.out").write_bytes(edit(path, change))
        except cst.ParserSyntaxError:
            path.unlink()
    print("LibCST", importlib.metadata.version("libcst"))


def main() -> None:
    task, change, folder = sys.argv[1:]
    paths = sorted(Path(folder).rglob("*.py"))
    if task == "prepare":
        prepare(paths, change)
        return
    start = time.perf_counter()
    for path in paths:
        edit(path, change)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
