"""Write the table of characters that Python's repr shows unescaped.

Run it with the CPython whose Unicode version the library follows.
"""

import sys
import textwrap
import unicodedata
from pathlib import Path

TARGET = Path(__file__).parents[2] / "src/PyAst.Runtime/Values/Text/Printability.Table.cs"


def boundaries() -> list[int]:
    """The code points whose printability differs from that of the one before."""
    found = []
    inside = False
    for code_point in range(sys.maxunicode + 1):
        if chr(code_point).isprintable() != inside:
            inside = not inside
            found.append(code_point)
    return found


def main() -> None:
    numbers = " ".join(f"0x{code_point:X}," for code_point in boundaries())
    lines = [
        f"// Written by scripts/unicode/printable.py from Unicode {unicodedata.unidata_version}.",
        "namespace PyAst.Values;",
        "",
        "internal static partial class Printability",
        "{",
        "    /// <summary>In pairs: the start of a printable run, and the first code point after it.</summary>",  # noqa: E501
        "    private static readonly int[] Boundaries =",
        "    [",
        *(" " * 8 + line for line in textwrap.wrap(numbers, 110)),
        "    ];",
        "}",
    ]
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
