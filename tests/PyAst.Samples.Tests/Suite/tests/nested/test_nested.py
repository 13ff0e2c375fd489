import pytest
import zoo

pytestmark = [pytest.mark.parametrize("level", [1, 2])]


def test_override(model, level):
    pass


@pytest.mark.parametrize("size", ["s", "m"])
class TestMarked:
    @pytest.mark.parametrize("family", ["a", "b"])
    def test_three_levels(self, family, size, level):
        zoo.load_model(f"{family}{size}{level}.pt")
