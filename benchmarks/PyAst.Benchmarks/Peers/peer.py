"""CPython's side of the benchmark: reads a task a line, and prints its seconds or bytes."""

import ast
import symtable
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable
from pathlib import Path

type Files = dict[Path, bytes]


def on_each_source(work: Callable[[bytes], object]) -> Callable[[Files, str], float]:
    def task(files: Files, _: str) -> float:
        start = time.perf_counter()
        for source in files.values():
            work(source)
        return time.perf_counter() - start

    return task


def on_each_tree(work: Callable[[ast.AST], object]) -> Callable[[Files, str], float]:
    """Time `work` alone. Trees are not kept, as the collector would be slowed by them."""

    def task(files: Files, _: str) -> float:
        seconds = 0.0
        for tree in map(ast.parse, files.values()):
            start = time.perf_counter()
            work(tree)
            seconds += time.perf_counter() - start
        return seconds

    return task


def symbol_table(source: bytes) -> object:
    return symtable.symtable(source, "<source>", "exec")  # type: ignore[arg-type]


def literal_eval(_: Files, path: str) -> float:
    text = Path(path).read_text(encoding="utf-8")
    start = time.perf_counter()
    ast.literal_eval(text)
    return time.perf_counter() - start


def kept(files: Files, _: str) -> float:
    """The bytes that all trees hold together, not counting the allocator's overhead."""
    tracemalloc.start()
    trees = [ast.parse(source) for source in files.values()]
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    del trees
    return size


def copy_imports(files: Files, folder: str) -> float:
    """Write each file with only its import statements, and count the files."""
    for name, source in files.items():
        nodes = ast.walk(ast.parse(source))
        imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{ast.unparse(node)}\n" for node in imports), encoding="utf-8")
    return len(files)


TASKS: dict[str, Callable[[Files, str], float]] = {
    "parse": on_each_source(ast.parse),
    "symtable": on_each_source(symbol_table),
    "compile": on_each_source(lambda source: compile(source, "<source>", "exec")),
    "dump": on_each_tree(ast.dump),
    "unparse": on_each_tree(ast.unparse),
    "visit": on_each_tree(ast.NodeVisitor().visit),
    "literal_eval": literal_eval,
    "kept": kept,
    "copy_imports": copy_imports,
}


def main() -> None:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(30_000)
    root = Path(sys.argv[1])
    files = {path.relative_to(root): path.read_bytes() for path in sorted(root.rglob("*.py"))}
    for line in sys.stdin:
        task, _, argument = line.rstrip("\n").partition(" ")
        print(TASKS[task](files, argument), flush=True)


if __name__ == "__main__":
    main()
