import itertools
import unittest

from parameterized import param, parameterized, parameterized_class
from zoo import load_model


class Base(unittest.TestCase):
    NAME = "base-setup.pt"

    def setUp(self):
        self.model = load_model(self.NAME)

    def check(self, name):
        load_model(name)

    def test_inherited(self):
        pass


class Derived(Base):
    NAME = "derived-setup.pt"

    def setUp(self):
        super().setUp()
        self.check("more-setup.pt")

    def test_callable(self):
        self.addCleanup(load_model, "cleanup.pt")
        for name in ["sub1.pt", "sub2.pt"]:
            with self.subTest(name):
                self.check(name)


class Expanded(unittest.TestCase):
    SIZES = [1, 2, 3, 4, 5, 6]

    @parameterized.expand([("ResNet50.pt", 16), ("mobile net.pt", 32)])
    def test_list(self, name, bits):
        load_model(name)

    @parameterized.expand(itertools.product(SIZES, ["a", "b"]))
    def test_product(self, size, family):
        load_model(f"{family}{size}.pt")

    @parameterized.expand(["bare.pt", param("param.pt", bits=8), param(name="named.pt")])
    def test_forms(self, name, bits=16):
        load_model(f"{bits}-{name}")

    @parameterized.expand(lambda: [["n1.pt"], ["n2.pt"]], name_func=lambda f, n, p: f"{f.__name__}_{p.args[0][:2]}")
    def test_named(self, name):
        load_model(name)

    @unittest.skip("slow")
    def test_skipped(self):
        load_model("never.pt")


@parameterized_class(("name", "bits"), [("c1.pt", 8), ("c2.pt", 16)])
class PerClass(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.file = f"{cls.bits}-{cls.name}"

    def test_class(self):
        load_model(self.file)
