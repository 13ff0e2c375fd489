"""Try every shape at its largest size, on a 256 KB stack and under a 2 GB heap cap.

The parser must refuse it cleanly, or every operation must succeed on its tree.
Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import os
import sys

from driver import running
from shapes import SHAPES
from suites import LARGEST_SIZE, SHAPE_SIZES, as_bytes

HEAP_BYTES = 2 * 1024**3


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shapes", nargs="*", choices=list(SHAPES), help="default: all")
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    args = parser.parse_args()
    os.environ["DOTNET_GCHeapHardLimit"] = f"{HEAP_BYTES:x}"  # noqa: SIM112
    failures = 0
    with running(f"{args.driver} --small-stack") as driver:
        for name in args.shapes or SHAPES:
            # A shape that is refused at one size is tried again smaller, to reach its tree too.
            sizes = [n for n in SHAPE_SIZES if n <= LARGEST_SIZE.get(name, n)]
            for size in reversed(sizes):
                request = {"op": "exercise", **as_bytes(SHAPES[name](size))}
                reply, _ = driver.ask(request, lambda: None)
                if reply.get("ok") != "refused":
                    break
            good = reply.get("ok") in ("done", "refused")
            failures += not good
            print("PASS" if good else "FAIL", name, size, reply.get("ok", reply), flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
