"""Serve the published tests/hosts/Blazor on localhost, and print what it shows in Chromium."""

import argparse
import functools
import sys
import threading
import time
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from html_page import open_page


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="the wwwroot folder of the published program")
    parser.add_argument("--chromium", default="chromium")
    args = parser.parse_args()

    handler = functools.partial(QuietHandler, directory=args.folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        with open_page(args.chromium, f"http://127.0.0.1:{server.server_port}/") as page:
            deadline = time.monotonic() + 180
            results = ""
            while not results and time.monotonic() < deadline:
                time.sleep(0.5)
                results = page.evaluate("document.getElementById('results').textContent")
        server.shutdown()

    print(results or "FAIL the program shows nothing")
    return 0 if results and "FAIL" not in results else 1


if __name__ == "__main__":
    sys.exit(main())
