"""Write CPython 3.15's answer under each program in the parser tests' `.cases` files.

A program is one line, in which ⏎ is a line end, ⇥ a tab and ␣ a space. It may start with options
for `ast.parse`: `§mode=eval,type_comments=True `. The indented line under it is the answer. To add
a case, add its program and run this script.
"""

import ast
import re
import warnings
from pathlib import Path
from typing import Any

CASES = Path(__file__).parent.parent / "tests" / "PyAst.Parser.Tests" / "Parsing"
ANSWER = "    "
POSITION = re.compile(r"lineno=(\d+), col_offset=(\d+), end_lineno=(\d+), end_col_offset=(\d+)")


def answer(program: str) -> str:
    options: dict[str, Any] = {}
    if program.startswith("§"):
        settings, program = program[1:].split(" ", 1)
        for name, value in (setting.split("=") for setting in settings.split(",")):
            options[name] = value if name == "mode" else ast.literal_eval(value)
    source = program.translate(str.maketrans("⏎⇥␣", "\n\t "))
    try:
        tree = ast.parse(source, **options)
    except SyntaxError as error:
        place = f"{error.lineno}:{error.offset}-{error.end_lineno}:{error.end_offset}"
        return f"{type(error).__name__} {place} {error.msg}"
    return POSITION.sub(r"@\1:\2-\3:\4", ast.dump(tree, include_attributes=True))


def main() -> None:
    warnings.simplefilter("ignore")
    for path in CASES.glob("*.cases"):
        lines = path.read_text(encoding="utf-8").split("\n")
        programs = dict.fromkeys(line for line in lines if line and not line.startswith(ANSWER))
        text = "".join(f"{program}\n{ANSWER}{answer(program)}\n" for program in programs)
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
