"""LibCST's side of the `scopes` row: parses each file in a folder and resolves its scopes."""

import importlib
import importlib.metadata
import sys
import time
from pathlib import Path

# Imported by name, so that this file can be type-checked where LibCST is not installed.
cst = importlib.import_module("libcst")
metadata = importlib.import_module("libcst.metadata")


def resolve(source: bytes) -> None:
    """LibCST's fastest way: the wrapper does not copy the tree first."""
    wrapper = metadata.MetadataWrapper(cst.parse_module(source), unsafe_skip_copy=True)
    wrapper.resolve(metadata.ScopeProvider)


def prepare(paths: list[Path]) -> None:
    """Drop the files whose syntax is too new for LibCST."""
    for path in paths:
        try:
            cst.parse_module(path.read_bytes())
        except cst.ParserSyntaxError:
            path.unlink()
    print("LibCST", importlib.metadata.version("libcst"))


def main() -> None:
    task, folder = sys.argv[1:]
    paths = sorted(Path(folder).rglob("*.py"))
    if task == "prepare":
        prepare(paths)
        return
    sources = [path.read_bytes() for path in paths]
    start = time.perf_counter()
    for source in sources:
        resolve(source)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
