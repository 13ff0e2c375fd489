import pytest
import zoo


@pytest.fixture(name="from_plugin")
def make_from_plugin():
    return zoo.load_model("plugin.pt")
