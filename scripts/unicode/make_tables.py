"""Derive the tables that PyAst.Parser embeds from CPython 3.15, which must run this script."""

import argparse
import sys
from pathlib import Path

import characters
import charsets

FOLDER = Path(__file__).resolve().parents[2] / "src" / "PyAst.Parser" / "Tables"
TABLES = {
    "identifiers": characters.identifiers,
    "widths": characters.widths,
    "normalization": characters.normalization,
    "names": characters.names,
    "codec-names": charsets.codec_names,
    "codecs": charsets.codec_tables,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if one is stale")
    args = parser.parse_args()
    if sys.version_info[:2] != (3, 15):
        parser.error("the tables are CPython 3.15's: run this script with it")
    stale = 0
    for name, derive in TABLES.items():
        path, data = FOLDER / f"{name}.bin", derive()
        if not args.check:
            path.write_bytes(data)
        elif path.read_bytes() != data:
            print(f"{path} is stale")
            stale += 1
    return 1 if stale else 0


if __name__ == "__main__":
    sys.exit(main())
