"""Add a broken last line to each valid file: it must give one error, and cost no other statement.

Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import ast
import random
import sys
import warnings
from collections import Counter
from pathlib import Path

import corpus
from driver import running

TAILS = ("x = = 1", "a b", "f(1,", "def g(:", "?", "'open", "x = f'{a", "if", ")", '"""open')


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--corpus", type=Path, action="append", help="a folder of Python files")
    parser.add_argument("--scale", type=float, default=1.0, help="the share of the files to try")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    rng = random.Random(args.seed)
    paths = corpus.python_files(args.corpus or corpus.default_roots())
    tried = failed = 0
    with running(args.driver) as driver:
        for path, text, tree in corpus.valid_sources(
            rng.sample(paths, int(len(paths) * args.scale))
        ):
            tail = rng.choice(TAILS)
            source = f"{text}\n\n{tail}\n"
            last = source.count("\n")
            reply, _ = driver.ask({"op": "recover", "source": source}, lambda: None)
            result = reply.get("ok", {"errors": reply, "statements": []})
            kept = Counter((kind, line) for kind, line in result["statements"] if line < last)
            statements = [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]
            wanted = Counter((type(node).__name__, node.lineno) for node in statements)
            tried += 1
            if result["errors"] != [last] or kept != wanted:
                failed += 1
                print(f"{path} with {tail!r} on line {last}: errors on {result['errors']}")
    verdict = "FAIL" if failed or not tried else "PASS"
    print(f"{verdict} a broken last line costs only itself in {tried - failed} of {tried} files")
    return verdict == "FAIL"


if __name__ == "__main__":
    sys.exit(main())
