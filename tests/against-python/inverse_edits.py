"""Make an edit throughout each file and then undo it, each through text: the file must come back.

The edits: put each indented function body in a `with` (`wrap`), or all of it but the first
statement (`wrap_rest`); swap each indented `if` and `else` block; change a word in each string.
Some files cannot come back, as when the word is one that `{x=}` shows, so 99% of those that an
edit changes must. Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import difflib
import random
import sys
import warnings
from itertools import islice
from pathlib import Path

import corpus
from driver import Driver, running

EDITS = ("wrap", "wrap_rest", "swap", "word")
SHARE_NEEDED = 0.99
SHOWN_LINES = 12
WORD = r"(?<!\S)[A-Za-z]+(?![^\s.,:;!?])"


def check(driver: Driver, edit: str, word: str, texts: dict[Path, str], shown: int) -> bool:
    changed, failed = 0, False
    faults: list[str] = []
    for path, text in texts.items():
        request = {"op": "edit_and_undo", "source": text, "edit": edit, "word": word}
        reply, _ = driver.ask(request, lambda: None)
        result = reply.get("ok")
        if result is not None and result["there"] == text:
            continue
        changed += 1
        if result is None:
            failed = True
            faults.insert(0, f"{path}: {reply}\n")
        elif result["back"] != text:
            diff = difflib.unified_diff(text.splitlines(True), result["back"].splitlines(True), n=1)
            faults.append(f"{path}\n{''.join(islice(diff, 2, SHOWN_LINES))}")
    share = 1 - len(faults) / max(changed, 1)
    passed = changed > 0 and share >= SHARE_NEEDED and not failed
    verdict = "PASS" if passed else "FAIL"
    print(f"{verdict} {edit}: {changed - len(faults)} of {changed} files come back ({share:.2%})")
    for fault in faults[:shown]:
        print(fault, flush=True)
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edits", nargs="*", choices=EDITS, help="the default is all of them")
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--corpus", type=Path, action="append", help="a folder of Python files")
    parser.add_argument("--scale", type=float, default=1, help="the share of the files to try")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--word", default=WORD, help="a regular expression for a word")
    parser.add_argument("--show", type=int, default=3, help="how many differences to print")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    found = corpus.python_files(args.corpus or corpus.default_roots())
    count = max(1, round(len(found) * min(args.scale, 1)))
    paths = random.Random(args.seed).sample(found, count)
    texts = {path: text for path, text, _ in corpus.valid_sources(paths)}
    with running(args.driver) as driver:
        results = [check(driver, edit, args.word, texts, args.show) for edit in args.edits or EDITS]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
