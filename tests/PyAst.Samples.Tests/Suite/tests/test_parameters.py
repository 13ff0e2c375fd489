import itertools
import math
from itertools import product

import pytest
from support import Arch, Case
from zoo import load_model

MODELS = ["ResNet50.pt", "mobile-net.pt"]
each = pytest.mark.parametrize("name", MODELS)


class TestA:
    PREFIX = "int"
    BITS = [16, 32]

    @pytest.mark.parametrize("bits", BITS)
    def test_convert(self, bits):
        load_model("ResNet50.pt")
        load_model(f"{self.PREFIX}{bits}.pt")

    def test_class_constant(self):
        load_model(TestA.PREFIX + ".pt")


@each
@pytest.mark.parametrize("half", [True, False])
@pytest.mark.parametrize("batch", [1, -1, None])
def test_stacked(name, half, batch):
    load_model(name.replace(".pt", ".half") if half else name)


@pytest.mark.parametrize("name, size", itertools.product(MODELS, [0.5, 1e-9]))
def test_product(name, size):
    load_model(name)


@pytest.mark.parametrize(argvalues=list(product("ab", repeat=2)), argnames=("x", "y"))
def test_keywords(x, y):
    load_model(x + y)


@pytest.mark.parametrize("name", MODELS, ids=["mobile-net.pt", "ResNet50.pt"])
def test_misleading_ids(name):
    load_model(name)


@pytest.mark.parametrize("name,n", [("a.pt", 1), ("b.pt", 2)], ids=lambda v: v.upper() if isinstance(v, str) else None)
def test_id_function(name, n):
    load_model(name)


@pytest.mark.parametrize("name", ["u.pt", "v.pt"], ids=ascii)
def test_unknown_ids(name):
    load_model(name)


@pytest.mark.parametrize("name", [
    pytest.param("p1.pt", id="same"),
    pytest.param("p2.pt", id="same"),
    pytest.param("p3.pt", id="v1"),
    pytest.param("p4.pt", id="v1"),
    pytest.param("p5.pt", id="a::b[c] d"),
    pytest.param("never.pt", marks=pytest.mark.skip(reason="slow")),
    pytest.param("p6.pt", marks=[pytest.mark.skipif(False, reason="fast")]),
    "modèle-模型-😀.pt",
    "dir\\tab\t.pt",
    "",
])
def test_odd_ids(name):
    load_model(name)


@pytest.mark.parametrize("b", ["y-z", "z"])
@pytest.mark.parametrize("a", ["x", "x-w"])
def test_hyphens(a, b):
    load_model(f"{a}+{b}")


@pytest.mark.parametrize("config", [{"model": "d0.pt"}, dict(model="d1.pt")])
@pytest.mark.parametrize("case", [Case("k0.pt"), Case(batch=2, model="k1.pt")])
def test_objects(config, case):
    load_model(config["model"])
    load_model(case.model)


@pytest.mark.parametrize("arch", Arch)
def test_enum(arch):
    load_model(arch.value)


@pytest.mark.parametrize("scale,name", [(math.pi, "pi.pt"), (math.e, "e.pt")])
def test_partly_unknown(scale, name):
    load_model(name)


@pytest.mark.parametrize("name", {"set1.pt", "set2.pt"})
def test_set(name):
    load_model(name)


@pytest.mark.parametrize("name", [])
def test_empty(name):
    load_model("never.pt")


def test_generated(generated):
    load_model(generated)
