"""The loader. It logs each call with the test that made it."""
import json
import os


def load_model(name="default.pt", device="cpu"):
    test = os.environ.get("PYTEST_CURRENT_TEST", "import (none)").rsplit(" (", 1)[0]
    with open(os.environ["MODEL_LOG"], "a", encoding="utf-8") as log:
        print(json.dumps([str(name), test]), file=log)
    return object()
