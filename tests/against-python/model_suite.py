"""Runs TestMatrix's example suite under pytest, and compares what happens with the recorded truth.

It also has the tool ask that pytest for the ids, and read them from its tree. With --update it
records the truth anew.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

SUITE = Path(__file__).resolve().parents[1] / "PyAst.Samples.Tests" / "Suite"


def run(command: list[str], pytest: str, log: Path, addopts: str = "") -> str:
    settings = {"PYTHONDONTWRITEBYTECODE": "1", "PYTHONHASHSEED": "0", "PYTHONUTF8": "1"}
    settings |= {"MODEL_LOG": str(log), "PYTEST": pytest, "PYTEST_ADDOPTS": addopts}
    environment = os.environ | settings
    done = subprocess.run(
        command, cwd=SUITE, env=environment, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def record(pytest: str, log: Path) -> dict[str, str]:
    quietly = [pytest, "-q", "-p", "no:cacheprovider"]
    listing = run([*quietly, "--collect-only"], pytest, log)
    run(quietly, pytest, log)
    truth: dict[str, set[str]] = {}
    for line in log.read_text(encoding="utf-8").splitlines():
        model, test = json.loads(line)
        if test != "import":
            truth.setdefault(model, set()).add(test)
    rows = (f"{json.dumps(model)}: {json.dumps(sorted(truth[model]))}" for model in sorted(truth))
    return {
        "collected.txt": listing.split("\n\n")[0] + "\n",
        "truth.json": "{\n" + ",\n".join(rows) + "\n}\n",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pytest", default="pytest", help="a pytest that can import parameterized")
    parser.add_argument("--tool", help="the command that runs TestMatrix, with absolute paths")
    parser.add_argument("--update", action="store_true")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        for name, text in record(options.pytest, log).items():
            if options.update:
                (SUITE / name).write_text(text, encoding="utf-8")
            elif (SUITE / name).read_text(encoding="utf-8") != text:
                sys.exit(f"{name} is not what pytest gives: see what --update changes")
        if options.tool:
            tool = [*shlex.split(options.tool), "--loader", "load_model", "."]
            recorded = run([*tool, "--collected", "collected.txt"], options.pytest, log)
            verbose = "-o verbosity_test_cases=2"
            if run(tool, options.pytest, log, verbose) != recorded:
                sys.exit("TestMatrix answers differently when it runs pytest itself")
            tree = Path(folder, "tree.txt")
            collect = [options.pytest, "--collect-only", "-p", "no:cacheprovider"]
            tree.write_text(run(collect, options.pytest, log, verbose), encoding="utf-8")
            if run([*tool, "--collected", str(tree)], options.pytest, log) != recorded:
                sys.exit("TestMatrix answers differently from pytest's tree of tests")


if __name__ == "__main__":
    main()
