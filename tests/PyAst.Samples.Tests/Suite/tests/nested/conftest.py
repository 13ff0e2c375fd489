import pytest
import zoo


@pytest.fixture
def stem(stem):
    return stem + "-inner"


@pytest.fixture(autouse=True)
def warm_up():
    zoo.load_model("warm.pt")
