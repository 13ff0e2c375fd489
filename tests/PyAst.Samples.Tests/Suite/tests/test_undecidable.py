"""Each line that ends in "listed" must be on standard error, and nothing else may be."""
import os
import threading
import unittest

import pytest
from parameterized import parameterized
from zoo import load_model

SHARED = load_model("import.pt")  # listed
FOUND = os.environ.get("MODELS", "run-a run-b").split()


def test_environment():
    load_model("certain.pt")
    load_model(os.environ.get("MODEL", "run-env"))  # listed


@pytest.mark.parametrize("name", FOUND)
@pytest.mark.parametrize("bits", [8, 16])
def test_computed_parameters(name, bits):
    load_model(f"int{bits}.pt")
    load_model(name)  # listed


def test_condition():
    name = "run-old"
    if os.environ.get("MODEL_LOG"):
        name = "run-new"
        load_model("run-inside")  # listed
    load_model(name)  # listed


def test_early_return():
    if not os.environ.get("MODEL_LOG"):
        return
    load_model("run-late")  # listed


def test_loop():
    name = "run-first"
    for found in FOUND:
        load_model(name)  # listed
        name = found
    load_model("certain.pt")


def test_changed_list():
    names = ["run-kept"]
    names.extend(FOUND)
    load_model(names[-1])  # listed


def test_callback():
    thread = threading.Thread(target=lambda: load_model("run-thread"))  # listed
    thread.start()
    thread.join()


def retry(attempt):
    if attempt < len(FOUND):
        load_model(f"run-retry{attempt}")  # listed
        retry(attempt + 1)


def test_recursion():
    retry(0)
    load_model("certain.pt")


def test_fixture_by_name(request):
    request.getfixturevalue(os.environ.get("FIXTURE", "stem"))  # listed


class Expanded(unittest.TestCase):
    @parameterized.expand(FOUND)
    def test_computed_rows(self, name):
        load_model(name)  # listed
