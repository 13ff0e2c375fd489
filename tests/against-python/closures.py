"""Run random programs whose functions and classes share variables, to see what flow misses.

The judge's `flow` suite stays within one function. Run with the judge's folder on the PYTHONPATH.
"""

import argparse
import random
import re
import sys
import warnings
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress

from driver import running

# <V> is a variable, <F> a function's name and <C> a class's.
SIMPLE = (
    *("<V> = value()",) * 4, *("use(<V>)",) * 4, "if test(): del <V>", "if test(): <F>()",
    "<F>()", "<C>.<F>()", "kept.append(<F>)", "run_kept()", "if test(): raise KeyError",
    "kept.append(lambda: <F>())", "[<F>() for _ in [0]]", "if test(): return", "yield", "break",
)  # fmt: skip
HEADERS = (
    *("def <F>():",) * 4, "@keep\ndef <F>():", "def <F>():\n global <V>", "while test():",
    "def <F>():\n nonlocal <V>", "class <C>:", "class <C>(Base):", "if test():",
    "if test():\n <F>()\nelse:",
    "with suppress(Exception):", "try: <F>()\nexcept Exception:", "try: <F>()\nfinally:",
)  # fmt: skip
NAMES = {"V": "xy", "F": "fg", "C": "AB"}
RUNS, CALLS_IN_A_RUN = 60, 200


def block(rng: random.Random, depth: int) -> list[str]:
    lines: list[str] = []
    for _ in range(rng.randint(2, 4) + depth):
        is_compound = depth > 0 and rng.random() < 0.4
        form = rng.choice(HEADERS if is_compound else SIMPLE)
        lines += re.sub(r"<([VFC])>", lambda hole: rng.choice(NAMES[hole[1]]), form).split("\n")
        lines += [f" {line}" for line in block(rng, depth - 1)] if is_compound else []
    return lines


def program(rng: random.Random) -> str:
    """Each line that does not compile where it stands becomes a `pass`."""
    lines = block(rng, 3)
    while True:
        source = "\n".join(lines) + "\n"
        try:
            compile(source, "", "exec")
        except SyntaxError as error:
            index = (error.lineno or 1) - 1
            lines[index] = re.sub(r"\S.*", "pass", lines[index])
        else:
            return source


def twin(source: str) -> str:
    """Makes each binding's value its line, each `use` a report, and each call one that may fail."""
    lines = []
    for number, line in enumerate(source.split("\n"), 1):
        report = rf"\1try: see({number}, \2)\n\1except NameError: see({number}, 0)"
        text = re.sub(r"( *)use\((\w)\)", report, line.replace("value()", str(number)))
        text = re.sub(r"^( *)(.*\b[fg]\b.*\))$", r"\1with suppress(Exception): \2", text, count=1)
        lines.append(line if re.match(r" *(if|try)\b", line) else text)
    return re.sub(r"\b([AB]\.)?([fg])\(\)(?!:)", r"call(\1\2)", "\n".join(lines))


def observe(source: str, rng: random.Random) -> dict[str, set[int]]:
    seen: defaultdict[str, set[int]] = defaultdict(set)
    kept: list[Callable[[], object]] = []
    calls = 0

    def call(function: Callable[[], object]) -> None:
        """A generator is run to its first yield, and goes on later."""
        nonlocal calls
        calls += 1
        if calls < CALLS_IN_A_RUN and (step := getattr(function(), "__next__", None)):
            kept.append(step)
            step()

    def run_kept() -> None:
        for function in rng.sample(kept, min(len(kept), 3)):
            with suppress(Exception):
                call(function)

    def keep(function: Callable[[], object]) -> object:
        kept.append(function)
        run_kept()
        return function

    class Base:
        def __init_subclass__(cls) -> None:
            keep(getattr(cls, "f", int))

    code = compile(twin(source), "", "exec")
    for _ in range(RUNS):
        calls, kept[:] = 0, []
        space = {
            "see": lambda line, value: seen[str(line)].add(value), "suppress": suppress,
            "test": lambda: rng.random() < 0.5, "call": call, "kept": kept, "run_kept": run_kept,
            "keep": keep, "Base": Base,
        }  # fmt: skip
        with suppress(Exception):
            exec(code, space)  # noqa: S102
            run_kept()

        # A generator's finally runs when it is dropped, and must still find the module whole.
        kept.clear()
    return seen


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--count", type=int, default=500, help="how many programs to try")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    sys.unraisablehook = lambda _: None
    rng = random.Random(args.seed)
    reads = missed = 0
    with running(args.driver) as driver:
        for _ in range(args.count):
            source = program(rng)
            reply, _ = driver.ask({"op": "flow", "source": source}, lambda: None)
            for line, values in list(observe(source, rng).items()):
                reads += 1
                if lacking := values - set(reply["ok"][line]):
                    missed += 1
                    print(f"{source!a}: line {line} also reads {lacking}")

    good = not missed and reads >= args.count
    print("PASS" if good else "FAIL", "closures", {"reads": reads, "missed": missed})
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
