import pytest
from zoo import load_model

pytest_plugins = ["support.plugin"]


@pytest.fixture
def stem():
    return "outer"


@pytest.fixture
def model(stem):
    yield load_model(f"{stem}.pt")
    load_model("teardown.pt")


@pytest.fixture(params=["f16.pt", pytest.param("f32.pt", id="full")])
def each_model(request):
    return load_model(request.param)


def pytest_generate_tests(metafunc):
    if "generated" in metafunc.fixturenames:
        metafunc.parametrize("generated", ["g1.pt", "g2.pt"])
