"""Fold random constant expressions, and compare each value with the one that CPython computes.

An expression that raises must be left alone. Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import math
import random
import struct
import sys
import warnings
from collections import Counter

from driver import running

ARITHMETIC = ("+", "-", "*", "/", "//", "%")
BITWISE = ("&", "|", "^", ">>")
SEQUENCES = (
    "''", "'abc'", "'é😀\\n'", "'\\ud83d'", "'\\ude00'", "b''", "b'\\xff\\x00a'", "()",
    "(1, 'a', None)", "((2.5, ...),)",
)  # fmt: skip
DEPTHS = (1, 2, 2, 3)
EVALUATION_ERRORS = (ArithmeticError, TypeError, ValueError, IndexError)
# The folder may leave an expression to Python, but only rarely.
LEAST_FOLDED_SHARE = 0.97


def integer(rng: random.Random, depth: int) -> str:
    if depth == 0:
        sizes = (2, 4, 4, 31, 53, 54, 63, 64, 200)
        return rng.choice(("True", "False", "0", *(str(rng.getrandbits(n)) for n in sizes)))
    left, right = integer(rng, depth - 1), integer(rng, rng.randrange(depth))
    return rng.choice((
        f"({left} {rng.choice(('+', '-', '*', '//', '%', *BITWISE))} {right})",
        f"({left} {rng.choice(('+', '-', '*', '//', '%'))} -{right})",
        f"({left} {rng.choice(('**', '<<', '>>'))} {rng.randrange(4)})",
        f"({rng.choice(('-', '+', '~+', 'not '))}{left})",
    ))  # fmt: skip


def real(rng: random.Random, depth: int) -> str:
    if depth == 0:
        (any_float,) = struct.unpack("d", rng.randbytes(8))
        floats = (0.0, 0.1, 2.0, 7.5, rng.random(), math.ldexp(1, rng.randrange(-1074, 1024)))
        value = rng.choice((*floats, any_float if math.isfinite(any_float) else 1.0))
        return rng.choice((f"({value!r})", f"(-{value!r})", integer(rng, 0)))
    left, right = real(rng, depth - 1), rng.choice((real, integer))(rng, rng.randrange(depth))
    if rng.random() < 0.15:
        return f"({left} ** {rng.choice((-3, -1, 0, 2, 2.0))})"
    return f"({left} {rng.choice(ARITHMETIC)} {right})"


def complex_number(rng: random.Random, depth: int) -> str:
    if depth == 0:
        return rng.choice(("0j", "(-0j)", "2j", "(-0.1j)", "(3+4j)", "(1e9-2.5j)", "(-0.0-1j)"))
    sides = [complex_number(rng, depth - 1), rng.choice((complex_number, real))(rng, 0)]
    rng.shuffle(sides)
    return f"({sides[0]} {rng.choice('+-*/')} {sides[1]})"


def sequence(rng: random.Random, depth: int) -> str:
    if depth == 0:
        return rng.choice(SEQUENCES)
    inner, count = sequence(rng, depth - 1), rng.randrange(-3, 5)
    bounds = (rng.choice(("", "", "None", "-9", "-2", "-1", "0", "1", "2", "9")) for _ in range(3))
    return rng.choice((
        f"({inner} + {rng.choice((inner, sequence(rng, 0)))})",
        rng.choice((f"({inner} * {count})", f"({count} * {inner})")),
        f"({inner}[{count}],)",
        f"{inner}[{':'.join(bounds)}]",
        f"({inner}, {real(rng, depth - 1)})",
    ))  # fmt: skip


def mixture(rng: random.Random, depth: int) -> str:
    left, right = (rng.choice((real, complex_number, sequence))(rng, depth // 2) for _ in range(2))
    return f"{left} {rng.choice(('+', '-', '/', '//', '@', *BITWISE))} {right}"


def computed(source: str) -> str | None:
    """The repr of CPython's value, or None if the expression raises."""
    try:
        return repr(eval(source, {"__builtins__": {}}))
    except EVALUATION_ERRORS:
        return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--count", type=int, default=1000, help="how many must be folded")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    rng = random.Random(args.seed)
    tally: Counter[str] = Counter()
    with running(args.driver) as driver:
        while tally["folded"] < args.count and tally.total() < 3 * args.count:
            family = rng.choice((integer, real, complex_number, sequence, mixture))
            source = family(rng, rng.choice(DEPTHS))
            expected = computed(source)
            reply, _ = driver.ask({"op": "fold", "source": source}, lambda: None)
            value, text = reply.get("ok", ("no reply", "None"))
            # The text of what is left, whether a constant or not, must still have the same value.
            if value not in (None, expected) or computed(text) != expected:
                tally["wrong"] += 1
                print(f"{source!a}: {expected!a}, not {reply!a}")
            else:
                tally["raises" if expected is None else "folded" if value else "left"] += 1

    share = tally["folded"] / max(1, tally["folded"] + tally["left"])
    good = not tally["wrong"] and tally["folded"] >= args.count and share >= LEAST_FOLDED_SHARE
    print("PASS" if good else "FAIL", "folding", dict(tally))
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
