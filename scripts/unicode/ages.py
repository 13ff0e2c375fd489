"""Write the table of the Python in which each character became usable in a name, or in \\N{...}.

Give it the interpreters of each version from 3.8 to the newest, in order.
"""

import subprocess
import sys
import textwrap
from pathlib import Path

TARGET = Path(__file__).parents[2] / "src/PyAst.Analysis/Checks/Versions/CharacterAges.cs"
# Runs under each Python, and prints a digit for each code point.
ABILITIES = """
import sys, unicodedata
print("".join(
    str(("a" + c).isidentifier() + 2 * (unicodedata.category(c) != "Cn"))
    for c in map(chr, range(sys.maxunicode + 1))
))
"""
IN_NAME, ASSIGNED = 1, 2
TEMPLATE = """\
// Written by scripts/unicode/ages.py.
namespace PyAst.Analysis.Checks.Versions;

/// <summary>
/// Runs of code points, in order. Each entry is a run's start times 16, plus how many versions
/// after Python 3.8 its characters came.
/// </summary>
internal static class CharacterAges
{{
    /// <summary>When they could first stand in a name.</summary>
    public static readonly int[] InName =
    [
{in_name}
    ];

    /// <summary>When they were assigned, and so could be named in an escape.</summary>
    public static readonly int[] Assigned =
    [
{assigned}
    ];
}}
"""


def runs(versions: list[str], ability: int) -> str:
    entries, last = [], -1
    for code_point, digits in enumerate(zip(*versions, strict=True)):
        # A character that no version allows is never asked about, and joins the run before it.
        age = next((n for n, digit in enumerate(digits) if int(digit) & ability), max(last, 0))
        if age != last:
            entries.append(f"0x{code_point * 16 + age:X},")
        last = age
    return "\n".join(" " * 8 + line for line in textwrap.wrap(" ".join(entries), 110))


def main() -> None:
    versions = [
        subprocess.check_output([python, "-c", ABILITIES], text=True).strip()
        for python in sys.argv[1:]
    ]
    table = TEMPLATE.format(in_name=runs(versions, IN_NAME), assigned=runs(versions, ASSIGNED))
    TARGET.write_text(table, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
