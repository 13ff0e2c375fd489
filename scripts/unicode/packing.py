"""The format of the tables that PyAst.Parser embeds. `TableReader.cs` reads it."""

from collections.abc import Iterable
from itertools import groupby, pairwise

CODE_POINTS = range(0x110000)


def number(value: int) -> bytes:
    """Seven bits a byte, low bits first. The top bit says that more follow."""
    assert 0 <= value < 2**31
    return bytes([value]) if value < 0x80 else bytes([value & 0x7F | 0x80]) + number(value >> 7)


def numbers(values: Iterable[int]) -> bytes:
    """The count, then steps from 0: a size times 4, plus 0 (up), 1 (down) or 2 (a run of +1)."""
    differences = [after - before for before, after in pairwise([0, *values])]
    parts = [number(len(differences))]
    for difference, group in groupby(differences):
        count = len(list(group))
        if difference == 1:
            parts.append(number(count << 2 | 2))
        else:
            parts.append(number(abs(difference) << 2 | (difference < 0)) * count)
    return b"".join(parts)


def sized(data: bytes) -> bytes:
    return number(len(data)) + data


def lines(words: Iterable[str]) -> bytes:
    return sized("\n".join(words).encode("ascii"))


def code_point_set(members: Iterable[int]) -> bytes:
    """The code points at which membership changes."""
    inside = set(members)
    return numbers(sorted(inside ^ {member + 1 for member in inside}))
