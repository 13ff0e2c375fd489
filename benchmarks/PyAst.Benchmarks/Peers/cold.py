"""Parse every file under a folder, or print the seconds that parsing one file takes."""

import ast
import sys
import time
from pathlib import Path

if __name__ == "__main__":
    given = Path(sys.argv[1])
    if given.is_dir():
        for path in given.rglob("*.py"):
            ast.parse(path.read_bytes())
    else:
        source = given.read_bytes()
        start = time.perf_counter()
        tree = ast.parse(source)  # Kept, so that freeing it is off the clock.
        print(time.perf_counter() - start)
