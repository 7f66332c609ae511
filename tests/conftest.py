import pytest

from core.files.project_file import load
from resources import EXAMPLE


@pytest.fixture(scope="session")
def example():
    return load(EXAMPLE)
