"""Print cases for the judge's --cases that take every entry of the tables through the parser."""

import base64
import encodings.aliases
import json
import random
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import batched

import characters
import charsets
from packing import CODE_POINTS

SHIFTING = {"hz": "gb2312", "iso2022_jp": "euc_jp", "iso2022_kr": "euc_kr", "utf_7": "gbk"}
NOT_IN_STRINGS = "\0\r\n\\'"


def sources(form: str, separator: str, items: Iterable[str]) -> Iterator[str]:
    return (form.format(separator.join(batch)) for batch in batched(items, 5000, strict=False))


def names(rng: random.Random) -> Iterator[str]:
    """Every character of names, those just outside their ranges, and mixtures to normalize."""
    starts = [chr(c) for c in CODE_POINTS if chr(c).isidentifier()]
    continues = [chr(c) for c in CODE_POINTS if f"a{chr(c)}".isidentifier()]
    yield from sources("global {}", ",", starts)
    yield from sources("a{}", "", continues)
    for form, members in (("{}", starts), ("a{}", continues)):
        inside = set(map(ord, members))
        edges = {c + step for c in inside for step in (-1, 1)} - inside
        yield from (form.format(chr(c)) for c in sorted(edges))
    pools = (
        [c for c in continues if unicodedata.combining(c)],
        [c for c in continues if not unicodedata.is_normalized("NFKD", c) and c < "가"],
        [chr(c) for pair in characters.compositions() for c in pair if chr(c).isalpha()],
        [chr(c) for c in range(0x1100, 0x11C3)],
    )
    mixtures = (
        "a" + "".join(rng.choice(rng.choice(pools)) for _ in range(4)) for _ in range(20_000)
    )
    yield from sources("global {}", ",", mixtures)


def escapes(rng: random.Random) -> Iterator[str]:
    known = list(characters.all_names())
    yield from sources("'{}'", "", (f"\\N{{{name.lower()}}}" for name in known))
    yield from (f"'\\N{{{name[:-1]}}}'" for name in rng.sample(known, 500))


def encoded(codec: str, body: bytes) -> bytes:
    return f"# coding: {codec}\n'".encode() + body + b"'\n"


def files(rng: random.Random) -> Iterator[bytes]:
    """Each codec's every character, some sequences that it refuses, and its every alias."""
    texts = {}
    for codec in charsets.tabled():
        table = charsets.mapping(codec)[0]
        valid, invalid = [], []
        for key, sequence in charsets.sequences(codec):
            if key not in table:
                invalid.append(sequence)
            elif chr(table[key]) not in NOT_IN_STRINGS:
                valid.append(sequence)
        texts[codec] = b"".join(valid).decode(codec)
        yield encoded(codec, b"".join(valid))
        yield from (encoded(codec, s) for s in rng.sample(invalid, min(len(invalid), 40)))
    for codec, donor in SHIFTING.items():
        printable = "".join(filter(str.isprintable, texts[donor]))
        yield encoded(codec, printable.encode(codec, "ignore"))
    for alias, codec in encodings.aliases.aliases.items():
        if codec in texts:
            yield encoded(alias.upper().replace("_", "-"), texts[codec][-99:].encode(codec))


def main() -> None:
    rng = random.Random(0)
    for source in (*names(rng), *escapes(rng)):
        print(json.dumps({"op": "dump", "source": source}))
    for data in files(rng):
        print(json.dumps({"op": "dump", "source_b64": base64.b64encode(data).decode()}))


if __name__ == "__main__":
    main()
