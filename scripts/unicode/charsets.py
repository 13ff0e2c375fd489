"""The codec tables, from the codecs of the Python that runs this."""

import codecs
import contextlib
import encodings.aliases
import functools
import importlib
import pkgutil
from collections.abc import Iterator
from itertools import product

from packing import lines, numbers, sized

# Each multi-byte codec, and the one whose table it is stored as a difference from.
MULTI_BYTE = {
    "shift_jis": "", "cp932": "shift_jis", "euc_jp": "",
    "gb2312": "", "gbk": "gb2312", "gb18030": "gbk",
    "big5": "", "cp950": "big5",
    "euc_kr": "", "cp949": "euc_kr", "johab": "",
}  # fmt: skip
FOUR_BYTE_KEYS = 1 << 24
FOUR_BYTE_BMP_COUNT = 39_420
REMOVED = -1


def modules() -> list[str]:
    """The codecs that this Python finds. Windows has a few more, which depend on the machine."""
    found = []
    for module in pkgutil.iter_modules(encodings.__path__):
        with contextlib.suppress(LookupError):
            codecs.lookup(module.name)
            found.append(module.name)
    return sorted(found)


def tabled() -> list[str]:
    def is_single_byte(name: str) -> bool:
        own = vars(importlib.import_module(f"encodings.{name}"))
        return "decoding_table" in own or name in ("ascii", "latin_1", "charmap")

    return [name for name in modules() if name in MULTI_BYTE or is_single_byte(name)]


def sequences(codec: str) -> Iterator[tuple[int, bytes]]:
    """Every sequence that might be one character, with its key in the table."""
    every, leads, digits = range(256), range(0x81, 0xFF), range(0x30, 0x3A)
    shapes: list[Iterator[tuple[int, ...]]] = [product(every)]
    if codec in MULTI_BYTE:
        shapes.append(product(range(0x80, 256), every))
    if codec == "euc_jp":
        shapes.append(product([0x8F], every, every))
    yield from ((int.from_bytes(bytes(s)), bytes(s)) for shape in shapes for s in shape)
    if codec == "gb18030":  # Past the Basic Multilingual Plane it needs no table.
        keys = range(FOUR_BYTE_KEYS, FOUR_BYTE_KEYS + FOUR_BYTE_BMP_COUNT)
        yield from zip(keys, map(bytes, product(leads, digits, leads, digits)), strict=False)


@functools.cache
def mapping(codec: str) -> tuple[dict[int, int], list[int]]:
    """The code point of each key, and the keys that Python reads but never writes."""
    table, unwritten = {}, []
    for key, sequence in sequences(codec):
        with contextlib.suppress(UnicodeDecodeError):
            if len(text := sequence.decode(codec)) == 1:
                table[key] = ord(text)
                if text.encode(codec, "ignore") != sequence:
                    unwritten.append(key)
    return table, unwritten


def section(codec: str) -> bytes:
    base = MULTI_BYTE.get(codec, "")
    inherited = mapping(base)[0] if base else {}
    table, unwritten = mapping(codec)
    keys = sorted({key for key, _ in table.items() ^ inherited.items()})
    values = [table.get(key, REMOVED) for key in keys]
    return lines([base]) + numbers(keys) + numbers(values) + numbers(unwritten)


def codec_names() -> bytes:
    known = modules()
    aliases = {a: name for a, name in sorted(encodings.aliases.aliases.items()) if name in known}
    return lines(known) + lines(aliases) + numbers(map(known.index, aliases.values()))


def codec_tables() -> bytes:
    names = tabled()
    return lines(names) + b"".join(sized(section(name)) for name in names)
