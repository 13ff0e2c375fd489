"""Run each way round the sample AllowList in this Python, to show that it is one.

Each only prints `escaped`. The sample's own tests show that it refuses them.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

CASES = Path(__file__).resolve().parent.parent / "PyAst.Samples.Tests" / "allow_list.cases"


def main() -> int:
    cases = [case.split("\n", 1) for case in CASES.read_text("utf-8").split("== ")[1:]]
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "case.py")
        for title, source in cases:
            script.write_text(source, "utf-8")
            run = subprocess.run(
                [sys.executable, script], capture_output=True, text=True, check=False
            )
            if run.returncode or not run.stdout.startswith("escaped"):
                failed += 1
                print(f"{title}: {run.stdout}{run.stderr}")
    print(f"{'FAIL' if failed else 'PASS'} {len(cases) - failed} of {len(cases)} ways round work")
    return failed > 0


if __name__ == "__main__":
    sys.exit(main())
