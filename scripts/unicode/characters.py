"""The Unicode tables, from the `unicodedata` of the Python that runs this."""

import ctypes
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, batched
from os.path import commonprefix

from packing import CODE_POINTS, code_point_set, lines, numbers, sized

SYLLABLES = range(0xAC00, 0xD7A4)
VOWELS_AND_TAILS = (*range(0x1161, 0x1176), *range(0x11A8, 0x11C3))
# Where CPython keeps aliases, as the names of private-use characters.
ALIAS_SLOTS = range(0xF0000, 0xF0200)
NAMES_PER_BLOCK = 16


def in_categories(*categories: str) -> set[int]:
    return {c for c in CODE_POINTS if unicodedata.category(chr(c)) in categories}


def identifiers() -> bytes:
    starts = (c for c in CODE_POINTS if chr(c).isidentifier())
    continues = (c for c in CODE_POINTS if f"a{chr(c)}".isidentifier())
    return code_point_set(starts) + code_point_set(continues)


def widths() -> bytes:
    # A Hangul vowel or tail is drawn inside the cell of the lead before it.
    combining = in_categories("Mn", "Me") | {*range(0x1160, 0x1200), *range(0xD7B0, 0xD800)}
    wide = {c for c in CODE_POINTS if unicodedata.east_asian_width(chr(c)) in ("W", "F")}
    invisible = in_categories("Cc", "Cf", "Cs", "Zl", "Zp")
    return b"".join(map(code_point_set, (combining, wide, invisible)))


def compositions() -> list[tuple[int, int, int]]:
    """Each (first, second, composed) that NFC joins, Hangul aside."""
    found = []
    for c in CODE_POINTS:
        parts = unicodedata.decomposition(chr(c)).split()
        is_pair = len(parts) == 2 and not parts[0].startswith("<") and c not in SYLLABLES
        if is_pair and unicodedata.is_normalized("NFC", chr(c)):
            found.append((int(parts[0], 16), int(parts[1], 16), c))
    return found


def normalization() -> bytes:
    classes = {c: k for c in CODE_POINTS if (k := unicodedata.combining(chr(c)))}
    parts = {
        c: [ord(part) for part in text]
        for c in CODE_POINTS
        if c not in SYLLABLES and (text := unicodedata.normalize("NFKD", chr(c))) != chr(c)
    }
    pairs = compositions()
    joiners = {*classes, *VOWELS_AND_TAILS, *(second for _, second, _ in pairs)}
    changed = {c for c in parts if not unicodedata.is_normalized("NFKC", chr(c))}
    unstable = joiners | changed | {c for c in parts if parts[c][0] in joiners}
    columns: tuple[Iterable[int], ...] = (
        classes.keys(),
        classes.values(),
        parts.keys(),
        accumulate(map(len, parts.values()), initial=0),
        [part for each in parts.values() for part in each],
        *zip(*pairs, strict=True),
    )
    return code_point_set(unstable) + b"".join(map(numbers, columns))


def aliases() -> dict[str, int]:
    """`unicodedata` looks aliases up, but only its C interface lists them."""
    pointer_of = ctypes.pythonapi.PyCapsule_GetPointer
    pointer_of.restype = ctypes.POINTER(ctypes.c_void_p)
    pointer_of.argtypes = (ctypes.py_object, ctypes.c_char_p)
    functions = pointer_of(vars(unicodedata)["_ucnhash_CAPI"], b"unicodedata._ucnhash_CAPI")
    integer = ctypes.c_int
    name_of = ctypes.PYFUNCTYPE(integer, integer, ctypes.c_char_p, integer, integer)(functions[0])
    buffer = ctypes.create_string_buffer(256)
    found = [buffer.value.decode() for slot in ALIAS_SLOTS if name_of(slot, buffer, 255, True)]
    return {alias: ord(unicodedata.lookup(alias)) for alias in found}


def all_names() -> dict[str, int]:
    return {name: c for c in CODE_POINTS if (name := unicodedata.name(chr(c), ""))} | aliases()


def name_block(block: tuple[str, ...]) -> bytes:
    """For each name: how much it shares with the one before, how much is left, and that rest."""
    entries = b""
    for before, name in zip(("", *block), block, strict=False):
        shared = len(commonprefix([before, name]))
        entries += bytes([shared, len(name) - shared]) + name[shared:].encode("ascii")
    return entries


def jamo() -> bytes:
    """The sounds of leads, vowels and tails, cut from the names of syllables."""
    sounds = [unicodedata.name(chr(c)).split()[-1] for c in SYLLABLES]
    leads = [sound.removesuffix("A") for sound in sounds[:: 21 * 28]]
    vowels = [sound.removeprefix("G") for sound in sounds[: 21 * 28 : 28]]
    tails = [sound.removeprefix("GA") for sound in sounds[:28]]
    return lines(leads) + lines(vowels) + lines(tails)


def names() -> bytes:
    listed = {}
    numbered = defaultdict(list)
    for name, c in all_names().items():
        if name.endswith(f"-{c:04X}"):
            numbered[name.removesuffix(f"{c:04X}")].append(c)
        elif c not in SYLLABLES:
            listed[name] = c
    ordered = sorted(listed)
    blocks = [name_block(block) for block in batched(ordered, NAMES_PER_BLOCK, strict=False)]
    return (
        sized(b"".join(blocks))
        + numbers(accumulate(map(len, blocks[:-1]), initial=0))
        + numbers(listed[name] for name in ordered)
        + jamo()
        + lines(numbered)
        + b"".join(map(code_point_set, numbered.values()))
    )
