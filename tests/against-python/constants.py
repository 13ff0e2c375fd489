"""Run random programs that share and change lists, and compare their globals with the evaluator's.

Other programs format and split strings. A value may be unknown, but never wrong.
Run with tests/conformance on the PYTHONPATH.
"""

import argparse
import random
import re
import sys
import warnings
from collections import Counter
from collections.abc import Sequence
from typing import Any, Self

from driver import running

# <N> is a name that has been assigned, and <E> an expression.
EXPRESSIONS = (
    "<N>", "<N>", "<N>", "[1]", "[[2]]", "{'k': [3]}", "-4", "'é'", "[<E>]", "(<E>,)", "[*<E>]",
    "{'k': <E>}", "{**<E>}", "dict(<E>)", "dict(k=<E>)", "list(<E>)", "tuple(<E>)", "(<E> + <E>)",
    "(<E> * 2)", "(<E> | <E>)", "<N>[0]", "<N>['k']", "<N>[:]", "(<E> or <E>)", "(not <E>)",
    "(<E> if <E> else <E>)", "f'{ <E> }'", "f'{ <E> !a:>7}'", "f'{ <E> :03}'",
    "[i for i in <N>]", "('%s' % (<E>,))", "'{}'.format(<E>)", "str(<E>)", "tuple(i for i in <N>)",
)  # fmt: skip
OPAQUE = (
    "<N>.copy()", "<N>.get('k')", "(Keeper() + <N>)", "(lambda: <N>)()", "(t := <N>)",
    "sorted(<N>)", "[*<N>.values()]", "[*map(spoil, <N>)]", "spoil(<N>)",
    "(t for t in [<N>]).send(None)",
)  # fmt: skip
STATEMENTS = (
    "spoil(<E>)", "spoil(*<E>)", "spoil(k=<E>)", "spoil(**<E>)", "<N>.append(5)", "<N>[0] = <E>",
    "<N> += <E>", "len(<E>)", "for t in <E>: spoil(t)", "t = <E>; spoil(t)", "t, = <E>; spoil(t)",
    "t = []; t += <E>; spoil(t)", "def f(): spoil(<E>)\nf()", "def f(t=<E>): spoil(t)\nf()",
    "class C: t = <E>\nspoil(C.t)", "match <E>:\n case [t]: spoil(t)", "if <E>: <N> = 6",
    "<N> = <E>", "<N> += <E>", "<N> += [7]", "<N> *= 2", "<N> |= {'j': <E>}", "del <N>",
    "t = Keeper(); t += <E>; spoil(t.kept)", "for t in 1, 2: <N> += <E>", "spoil(Keeper.kept)",
    "try: <N> += <E>; 1 / 0\nexcept ZeroDivisionError: <N> += [8]",
)  # fmt: skip

# <A> is an argument, <S> a string, and <P> and <F> the formats of % and of format().
TEXTS = (
    "'<P>' % (<A>,)", "'<P>%%<P>' % (<A>, <A>)", "'<P>' % <A>", "'%(k)s' % {'k': <A>}",
    "'{:<F>}'.format(<A>)", "'{1!r:<F>}{{{0}'.format(<A>, <A>)", "'{k[0]}}}'.format(k=<A>)",
    "'{:{}}'.format(<A>, '<F>')", "f'{ <A>:<F>}'", "<S>.split()", "<S>.split(<S>)", "int(<A>)",
    "<S>.rsplit(<S>, <A>)", "<S>.rsplit(None, 1)", "<S>.split(None, 1)", "<S>.strip()", "len(<A>)",
    "<S>.lstrip(<S>)", "<S>.upper()", "<S>.replace(<S>, <S>)", "<S>.join(map(str, <A>))",
    "<S>.join(<A>)", "<S>[<I>:<I>:<I>]", "[1, 2, 3][<I>:<I>:<I>]", "<A> * <I>", "<A>[<I>]",
)  # fmt: skip
STRINGS = ("''", "' '", "'a'", "'aa'", "' a.b\\x1f aaa '", "'.'", "'é😀 ß'", "'12'")
NUMBERS = (
    "0", "-7", "1234567", "True", "0.125", "-0.0", "2.5", "9.9999996", "1e16", "1e-5", "1e22",
    "123456.789", "5e-324", "1e999",
)  # fmt: skip
TEXT_PARTS: dict[str, list[Sequence[str]]] = {
    "A": [(*STRINGS, *NUMBERS, *NUMBERS, "None", "(1, 'a')", "['b', 'c']", "{}", "b'ab'")],
    "S": [STRINGS],
    "I": [("None", "None", "0", "1", "-1", "2", "-2", "9", "-9", "True")],
    "P": ["%", ("", "", "-", "+", " ", "#", "0", "-0", "+0"), ("", "", "9"), ("", "", ".", ".3"),
          "sradixXofeEgGc"],
    "F": [("", "", "", "*<", ">", "^", "0=", "=", "0<"), ("", "", "", "+", " "), ("", "", "", "#"),
          ("", "", "0"), ("", "12"), ("", "", "", ",", "_"), ("", "", ".0", ".2", ".17"),
          ("", "", "", *"sdxXbofegG%n")],
}  # fmt: skip
RUN_ERRORS = (
    TypeError, ValueError, LookupError, AttributeError, SyntaxError, NameError, OverflowError,
)  # fmt: skip
LEAST_KNOWN_SHARE = 0.3


class Keeper:
    """Keeps what is added to it."""

    kept: object = None

    def __add__(self, other: object) -> object:
        return [other]

    def __iadd__(self, other: object) -> Self:
        Keeper.kept = other
        return self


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
        attempt: dict[str, Any] = {"spoil": spoil, "Keeper": Keeper}
        Keeper.kept = None
        try:
            exec(source + line, attempt)  # noqa: S102
        except RUN_ERRORS:
            continue
        source, namespace = f"{source}{line}\n", attempt
        names += [name] * assigns
    return source, {name: namespace[name] for name in names if name in namespace}


def texts(rng: random.Random) -> tuple[str, dict[str, Any]]:
    """Some assignments, and their values. That of one which raises is the exception."""

    def fill(hole: re.Match[str]) -> str:
        return "".join(rng.choice(part) for part in TEXT_PARTS[hole[1]])

    lines = {f"v{n}": re.sub(r"<([ASIPF])>", fill, rng.choice(TEXTS)) for n in range(10)}
    values: dict[str, Any] = {}
    for name, line in lines.items():
        try:
            values[name] = eval(line)
        except RUN_ERRORS as error:
            values[name] = error
    return "".join(f"{name} = {line}\n" for name, line in lines.items()), values


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--driver", required=True, help="the command that starts the driver")
    parser.add_argument("--count", type=int, default=1000, help="how many programs of each sort")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    rng = random.Random(args.seed)
    tally: Counter[str] = Counter()
    with running(args.driver) as driver:
        for make in (program, texts) * args.count:
            source, values = make(rng)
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
