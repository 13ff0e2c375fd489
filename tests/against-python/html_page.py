"""Use the page of `pyast dump --format html` in headless Chromium, with a pointer and keys."""

import argparse
import base64
import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

SOURCE = """
def greet(name, *, loud=False):
\tnote = "</pre></script><script>document.title = 'ran'</script><img src=x onerror=alert(1)>&amp;"
\treturn ["é😀" + each.upper() for each in name if loud]  # <b>\u202e
""" + "".join(f"line{number} = {number}\n" for number in range(200))
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1280,720 --remote-debugging-pipe"
)
MARKED = """["source", "tree"].map(side =>
    [...document.querySelectorAll(`#${side} .marked`)].map(each => each.textContent).join(""))"""

type Json = Any


class Page:
    """A tab, driven through Chromium's debugging protocol."""

    def __init__(self, browser: subprocess.Popen[bytes], url: str) -> None:
        assert browser.stdin and browser.stdout
        self.requests, self.answers = browser.stdin, browser.stdout
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url=url)["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        deadline = time.monotonic() + 60
        while self.evaluate("location.href + document.readyState") != f"{url}complete":
            assert time.monotonic() < deadline, "the page does not load"
            time.sleep(0.1)

    def call(self, method: str, **params: object) -> Json:
        self.requests.write(
            json.dumps({"id": 1, "method": method, "params": params, **self.session}).encode()
            + b"\0"
        )
        self.requests.flush()
        while True:
            message = bytearray()
            while (byte := self.answers.read(1)) not in (b"\0", b""):
                message += byte
            if "id" in (answer := json.loads(message)):
                return answer.get("result", {})

    def evaluate(self, code: str) -> Json:
        return (
            self.call("Runtime.evaluate", expression=code, returnByValue=True)
            .get("result", {})
            .get("value")
        )

    def point(self, side: str, text: str, click: bool = False) -> Json:
        """Move to a side's first element with some text, and return what both sides then mark."""
        x, y = self.evaluate(f"""{{
            const element = [...document.querySelectorAll("#{side} *")]
                .find(e => e.textContent === {json.dumps(text)});
            element.scrollIntoView({{ block: "nearest" }});
            const box = element.getBoundingClientRect();
            [box.x + box.width / 2, box.y + box.height / 2] }}""")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        for kind in ("mousePressed", "mouseReleased") if click else ():
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)
        return self.evaluate(MARKED)

    def press(self, key: str) -> Json:
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key)
        return self.evaluate(MARKED)


@contextmanager
def open_page(chromium: str, url: str) -> Iterator[Page]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        # The protocol runs on descriptors 3 and 4. Chromium has no sandbox for root.
        flags = [
            *FLAGS.split(),
            f"--user-data-dir={folder}/profile",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
        ]
        command = [
            "sh",
            "-c",
            'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1',
            "sh",
            chromium,
            *flags,
        ]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as browser:
            try:
                yield Page(browser, url)
            finally:
                browser.terminate()


def use(page: Page, picture: Path | None) -> list[tuple[str, object, object]]:
    shown = page.evaluate("document.getElementById('source').textContent")
    made = page.evaluate("[document.title, document.scripts.length, document.images.length]")
    is_in_view = (
        "document.querySelector('#tree .marked').getBoundingClientRect().bottom < innerHeight"
    )
    each, call = ["each", "value: Name id='each'"], ["each.upper()", "right: Call"]
    results: list[tuple[str, object, object]] = [
        ("the source is text", shown, SOURCE.replace("\u202e", "\\u202e")),
        ("nothing in it ran", made, ["<stdin>", 1, 0]),
        ("source marks tree", page.point("source", "each"), each),
        (
            "tree marks source",
            page.point("tree", "BinOp"),
            ['"é😀" + each.upper()', "elt: BinOp op=Add"],
        ),
        ("a node with no position", page.point("tree", "comprehension")[0], "each in name if loud"),
        (
            "a click holds",
            [page.point("source", "()", click=True), page.point("source", "name")],
            [call, call],
        ),
    ]
    if picture:
        picture.write_bytes(base64.b64decode(page.call("Page.captureScreenshot")["data"]))
    results.append(
        ("keys walk", [page.press("ArrowRight")[0], page.press("ArrowLeft")], ["each.upper", call])
    )
    page.press("Escape")
    results.append(
        (
            "a far node",
            [page.point("source", "line199")[0], page.evaluate(is_in_view)],
            ["line199", True],
        )
    )
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pyast", required=True, help="the command that starts the tool")
    parser.add_argument("--chromium", default="chromium")
    parser.add_argument("--picture", type=Path, help="where to save a screenshot")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "page.html")
        dump = [*shlex.split(args.pyast), "dump", "--format", "html"]
        path.write_bytes(subprocess.check_output(dump, input=SOURCE.encode()))
        with open_page(args.chromium, path.as_uri()) as page:
            results = use(page, args.picture)

    wrong = [
        f"{name}: {seen!r}, not {expected!r}"
        for name, seen, expected in results
        if seen != expected
    ]
    print(*wrong, f"{len(results) - len(wrong)} of {len(results)} uses of the page work", sep="\n")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
