import functools
import os.path
from unittest import mock

import pytest
import zoo
import zoo as registry
from support import BY_TASK, DETECTORS, WEIGHTS, helpers
from support.helpers import Runner, build
from zoo import load_model
from zoo import load_model as fetch

MODULE_CONSTANT = "module.pt"
VERSION: int = 2
assigned = zoo.load_model


def test_literal():
    load_model("ResNet50.pt")


def test_spellings():
    zoo.load_model("attribute.pt")
    registry.load_model("module-alias.pt")
    fetch("alias.pt")
    assigned("assigned.pt")
    functools.partial(fetch, device="cuda")("partial.pt")


def test_keyword_and_default():
    load_model(device="cuda", name="keyword.pt")
    load_model()


def test_constants():
    local = "first.pt"
    load_model(local)
    local = "second.pt"
    load_model(local)
    assert load_model(MODULE_CONSTANT) and load_model(BY_TASK["classify"])


def test_shadowing():
    MODULE_CONSTANT = "shadow.pt"
    load_model(MODULE_CONSTANT)


def test_strings():
    stem = "Net"
    load_model(f"{stem.lower()}_v{VERSION + 1:02d}_{0.5:.2f}.pt")
    load_model("{}-{kind}.pt".format(stem, kind="q"))
    load_model("_".join([stem[:2], "x"]) + ".pt")
    load_model(os.path.join("weights", "joined.pt"))
    load_model(WEIGHTS / "path.pt")


def test_loops():
    for name in DETECTORS:
        load_model(name)
    for index, (task, _) in enumerate(BY_TASK.items()):
        if task == "detect":
            continue
        load_model(f"{task}{index}.pt")
    for name in ("taken.pt", "never.pt"):
        load_model(name)
        break
    assert [load_model(f"c{n}.pt") for n in range(4) if n % 2]


def test_long_loop_first():
    total = 0
    for a in range(1000):
        for b in range(1000):
            total += a * b
    load_model("after-loop.pt")


def test_helpers():
    build("built", device="cuda")
    helpers.build(suffix=".onnx", stem="built")
    helpers.load_all("r1", "r2", "r3", "r4", "r5")
    Runner("runner").run()
    with helpers.loaded("context.pt"):
        pass


def test_closures():
    def unused():
        load_model("never.pt")

    def used():
        load_model(name)

    name = "closure.pt"
    used()
    (lambda: load_model("lambda.pt"))()


@helpers.with_model("decorator.pt")
@pytest.mark.parametrize("name", ["wrapped.pt"])
def test_decorated(name):
    load_model(name)


@mock.patch("os.getcwd")
def test_patched(getcwd, model):
    pass


def test_errors():
    with pytest.raises(ValueError):
        load_model("before-raise.pt")
        raise ValueError
    try:
        raise KeyError
    except KeyError:
        load_model("handler.pt")
    finally:
        load_model("finally.pt")


def test_both_branches():
    if os.environ.get("MODEL_LOG"):
        load_model("either.pt", "cuda")
    else:
        load_model("either.pt")


def test_guard():
    if not os.environ.get("MODEL_LOG"):
        pytest.skip("no log")
    load_model("guarded.pt")


@pytest.mark.skip
def test_skipped():
    load_model("never.pt")


def test_no_model():
    assert "load_model('never.pt')"
