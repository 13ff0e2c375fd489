"""Write the judge's corpus back: unchanged, and after random changes to each valid file.

An unchanged file must give its own bytes, valid or not, and so must a clone of its tree. A changed
one must parse to its tree and keep its comments, and `git apply` and `patch` must take its diff.
Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import random
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

import corpus
from driver import Driver, running
from suites import as_bytes

NAME = "two wörds.py"
APPLIERS = (["git", "apply", "--whitespace=nowarn"], ["patch", "-p1", "--binary", "--fuzz=0"])
SHOWN_FAULTS = 5


def unchanged_faults(driver: Driver, paths: list[Path]) -> Iterator[str]:
    for path in paths:
        reply, _ = driver.ask({"op": "round_trip", **as_bytes(path.read_bytes())}, lambda: None)
        if reply.get("ok") != "same":
            yield f"{path}: {reply}"


def changed_faults(driver: Driver, texts: dict[Path, str], rng: random.Random) -> Iterator[str]:
    for path, text in texts.items():
        seed = rng.randrange(2**31)
        source = rng.choice([text, text, text.rstrip(), text.replace("\n", "\r\n")])
        request = {"op": "edit_at_random", "source": source, "seed": seed, "name": NAME}
        reply, _ = driver.ask(request, lambda: None)
        if (result := reply.get("ok")) is None:
            yield f"{path}, seed {seed}: {reply}"
        elif result["fault"]:
            yield f"{path}, seed {seed}: {result['fault']} after {result['changes']}"
        elif corpus.try_parse(result["after"]) is None:
            yield f"{path}, seed {seed}: CPython refuses the text"
        else:
            for command in APPLIERS:
                if applied(command, result["before"], result["diff"]) != result["after"]:
                    yield f"{path}, seed {seed}: {command[0]} makes another text of the diff"


def applied(command: list[str], text: str, diff: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, NAME)
        file.write_bytes(text.encode())
        subprocess.run(command, input=diff.encode(), cwd=folder, capture_output=True, check=False)
        return file.read_bytes().decode()


def report(claim: str, faults: Iterator[str]) -> bool:
    found = list(faults)
    print(f"FAIL {claim}: {len(found)} faults" if found else f"PASS {claim}", flush=True)
    for fault in found[:SHOWN_FAULTS]:
        print("   ", fault)
    return not found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--corpus", type=Path, action="append", help="a folder of Python files")
    parser.add_argument("--scale", type=float, default=1, help="the share of the files to try")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if missing := [command[0] for command in APPLIERS if not shutil.which(command[0])]:
        parser.error(f"this check needs {' and '.join(missing)}")
    warnings.simplefilter("ignore")
    rng = random.Random(args.seed)
    found = corpus.python_files(args.corpus or corpus.default_roots())
    paths = rng.sample(found, max(1, round(len(found) * min(args.scale, 1))))
    texts = {path: text for path, text, _ in corpus.valid_sources(paths)}
    with running(args.driver) as driver:
        results = [
            report(f"{len(paths)} files come back", unchanged_faults(driver, paths)),
            report(f"{len(texts)} files take random edits", changed_faults(driver, texts, rng)),
        ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
