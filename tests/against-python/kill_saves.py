"""Kill `pyast` at random moments of a save, recover as the manual says, and check every file.

One trial rewrites a large file; the other renames a function in a set of files. Half of the files
have a second hard link, and so are written in place. Use the native tool.
"""

import argparse
import os
import random
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

BACKUP = ".pyast-old"


def recover(folder: Path) -> Counter[str]:
    """Follow the steps of docs/saving.md."""
    found: Counter[str] = Counter()
    for backup in folder.glob(f".*{BACKUP}"):
        shutil.copyfile(backup, backup.with_name(backup.name[1 : -len(BACKUP)]))
        backup.unlink()
        found["backups"] += 1
    for staged in folder.glob(".pyast-*.tmp"):
        staged.unlink()
        found["staged files"] += 1
    return found


def lay_out(top: Path, files: dict[str, bytes], linked: set[str]) -> Path:
    shutil.rmtree(top, ignore_errors=True)
    folder = top / "project"
    folder.mkdir(parents=True)
    (folder / "pyproject.toml").touch()
    for name, content in files.items():
        (folder / name).write_bytes(content)
        (folder / name).chmod(0o600)
        if name in linked:
            os.link(folder / name, top / name)
    return folder


def start_saving(command: list[str], folder: Path) -> subprocess.Popen[bytes]:
    """Start the tool, and return once it has made a file in the folder, or has ended."""
    os.utime(folder, ns=(0, 0))
    process = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
    while process.poll() is None and folder.stat().st_mtime_ns == 0:
        time.sleep(0.0002)
    return process


def trials(command: list[str], old: dict[str, bytes], count: int, chance: random.Random) -> bool:
    new = {name: content.replace(b"before", b"afterwards") for name, content in old.items()}
    seen: Counter[str] = Counter()
    lengths: list[float] = []
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(-2, 5 * count):
            if seen["killed"] == count:
                break
            linked = set(list(old)[number % 2 :: 2])
            folder = lay_out(Path(scratch, "trial"), old, linked)
            process = start_saving(command, folder)
            began = time.monotonic()

            # The first two runs are left to finish, to learn how long a save takes.
            if number >= 0:
                time.sleep(chance.uniform(0, lengths[number % 2]))
                process.kill()
            process.wait()
            lengths.append(time.monotonic() - began)

            exposed = [each for each in folder.glob(".*") if each.stat().st_mode & 0o077]
            seen += recover(folder)
            now = {name: (folder / name).read_bytes() for name in old}
            wrong = [name for name in old if now[name] not in (old[name], new[name])]
            wrong += [name for name in linked if (folder / name).stat().st_nlink != 2]
            if wrong or exposed or (number < 0 and now != new):
                print(f"trial {number}: lost {wrong}, exposed {exposed}, exit {process.returncode}")
                return False
            if number >= 0 and process.returncode >= 0:
                lengths[number % 2] *= 0.8  # The save had ended, so this was no trial.
            elif number >= 0:
                seen["all old" if now == old else "all new" if now == new else "some of each"] += 1
                seen["killed"] += 1
    print(f"{len(old)} files, nothing lost: {dict(sorted(seen.items()))}")
    return seen["killed"] == count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", required=True, help="the command, with full paths")
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--files", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    tool, chance = shlex.split(options.tool), random.Random(options.seed)

    large = {"large.py": b"before(1)\n" + b"# %b\n" % (b"padding " * 100) * 2000}
    many = {"home.py": b"def before(x):\n    return x\n"}
    for number in range(1, options.files):
        many[f"user{number}.py"] = b"from home import before\n\nbefore(%d)\n" % number

    rewrite = [*tool, "rewrite", "before($X)", "afterwards($X)", ".", "--write"]
    rename = [*tool, "rename", "home.before", "afterwards", ".", "--write"]
    is_safe = trials(rewrite, large, options.kills, chance)
    return 0 if trials(rename, many, options.kills, chance) and is_safe else 1


if __name__ == "__main__":
    sys.exit(main())
