"""Run random programs that share and change lists, and compare their globals with the evaluator's.

A value may be unknown, but never wrong. Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import random
import re
import sys
import warnings
from collections import Counter
from typing import Any

from driver import running

# <N> is a name that has been assigned, and <E> an expression.
EXPRESSIONS = (
    "<N>", "<N>", "<N>", "[1]", "[[2]]", "{'k': [3]}", "-4", "'é'", "[<E>]", "(<E>,)", "[*<E>]",
    "{'k': <E>}", "{**<E>}", "dict(<E>)", "dict(k=<E>)", "list(<E>)", "tuple(<E>)", "(<E> + <E>)",
    "(<E> * 2)", "(<E> | <E>)", "<N>[0]", "<N>['k']", "<N>[:]", "(<E> or <E>)", "(not <E>)",
    "(<E> if <E> else <E>)", "f'{ <E> }'", "f'{ <E> !a:>7}'", "f'{ <E> :03}'",
)  # fmt: skip
OPAQUE = (
    "<N>.copy()", "<N>.get('k')", "[i for i in <N>]", "(lambda: <N>)()", "(t := <N>)",
    "sorted(<N>)", "[*<N>.values()]", "[*map(spoil, <N>)]", "spoil(<N>)",
    "(t for t in [<N>]).send(None)",
)  # fmt: skip
STATEMENTS = (
    "spoil(<E>)", "spoil(*<E>)", "spoil(k=<E>)", "spoil(**<E>)", "<N>.append(5)", "<N>[0] = <E>",
    "<N> += <E>", "len(<E>)", "for t in <E>: spoil(t)", "t = <E>; spoil(t)", "t, = <E>; spoil(t)",
    "t = []; t += <E>; spoil(t)", "def f(): spoil(<E>)\nf()", "def f(t=<E>): spoil(t)\nf()",
    "class C: t = <E>\nspoil(C.t)", "match <E>:\n case [t]: spoil(t)", "if <E>: <N> = 6",
)  # fmt: skip
RUN_ERRORS = (TypeError, ValueError, LookupError, AttributeError, SyntaxError)
LEAST_KNOWN_SHARE = 0.3


def spoil(*values: object, **named: object) -> None:
    """Change everything that can be reached from the arguments."""
    pending, seen = [*values, *named.values()], {}
    while pending:
        value = pending.pop()
        if id(value) in seen or not isinstance(value, list | tuple | dict):
            continue
        seen[id(value)] = value
        pending += value.values() if isinstance(value, dict) else value
        if isinstance(value, list):
            value.append("spoilt")
        elif isinstance(value, dict):
            value["spoilt"] = True


def expand(form: str, names: list[str], depth: int, rng: random.Random) -> str:
    def fill(hole: re.Match[str]) -> str:
        if hole[1] == "N":
            return rng.choice(names)
        forms = OPAQUE if rng.random() < 0.05 else EXPRESSIONS if depth else EXPRESSIONS[:8]
        return expand(rng.choice(forms), names, max(depth - 1, 0), rng)

    return re.sub(r"<([NE])>", fill, form)


def program(rng: random.Random) -> tuple[str, dict[str, Any]]:
    """A program that runs to its end, and the globals that it leaves."""
    source, names = "v0 = [[0], 1]\n", ["v0"]
    namespace: dict[str, Any] = {}
    for _ in range(rng.randrange(3, 12)):
        name = f"v{len(names)}"
        assigns = rng.random() < 0.7
        line = expand(f"{name} = <E>" if assigns else rng.choice(STATEMENTS), names, 2, rng)
        attempt: dict[str, Any] = {"spoil": spoil}
        try:
            exec(source + line, attempt)  # noqa: S102
        except RUN_ERRORS:
            continue
        source, namespace = f"{source}{line}\n", attempt
        names += [name] * assigns
    return source, {name: namespace[name] for name in names if name in namespace}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--count", type=int, default=1000, help="how many programs to try")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    rng = random.Random(args.seed)
    tally: Counter[str] = Counter()
    with running(args.driver) as driver:
        for _ in range(args.count):
            source, values = program(rng)
            reply, _ = driver.ask({"op": "constants", "source": source}, lambda: None)
            for name, value in values.items():
                found = reply["ok"].get(name)
                verdict = (
                    "unknown" if found is None else "known" if found == repr(value) else "wrong"
                )
                tally[verdict] += 1
                if verdict == "wrong":
                    print(f"{source!a}: {name} is {value!a}, not {found!a}")

    good = not tally["wrong"] and tally["known"] >= LEAST_KNOWN_SHARE * tally.total()
    print("PASS" if good else "FAIL", "constants", dict(tally))
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
