import pytest
from support.helpers import Contract
from zoo import load_model


@pytest.fixture
def chosen(request):
    return load_model(getattr(request, "param", "unchosen.pt"))


@pytest.fixture
def factory():
    return lambda stem: load_model(stem + ".pt")


@pytest.fixture
def marked(request):
    load_model(request.node.get_closest_marker("model").args[0])


@pytest.fixture(scope="module", params=["w1", "w2"], ids=lambda name: name.upper())
def wide(request):
    return request.param


def test_conftest(model, from_plugin):
    pass


@pytest.mark.parametrize("stem", ["direct"])
def test_parameter_overrides_fixture(model):
    pass


@pytest.mark.parametrize("n", [1, 2])
def test_fixture_params(n, each_model):
    pass


@pytest.mark.parametrize("chosen", ["i1.pt", "i2.pt"], indirect=True)
def test_indirect(chosen):
    pass


@pytest.mark.usefixtures("chosen")
def test_usefixtures():
    pass


def test_factory(factory, request):
    factory("made")
    request.getfixturevalue("model")


@pytest.mark.model("marked.pt")
def test_marker(marked):
    pass


def test_wide(each_model, wide):
    load_model(wide)


class TestInherits(Contract):
    MODEL = "derived.pt"

    @pytest.fixture(autouse=True)
    def prepare(self):
        self.extra = "extra.pt"

    def setup_method(self):
        load_model("setup_method.pt")

    def test_state(self):
        load_model(self.extra)


class TestOuter:
    class TestInner:
        @staticmethod
        def test_inner(chosen):
            pass
