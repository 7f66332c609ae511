import pytest

from core.files.project_file import load
from core.optimize.compiled.compiling import prepare_bound_kernels, prepare_kernels
from resources import EXAMPLE


@pytest.fixture(scope="session")
def example():
    return load(EXAMPLE)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Once, before the workers would each start on it."""
    prepare_kernels()
    prepare_bound_kernels()


def pytest_collection_finish(session):
    """Compiling up front uses every core, and keeps it out of the tests that wait for a search."""
    searches = any({"optimize", "gui"} & set(item.path.parts) for item in session.items)
    if searches and not session.config.option.collectonly:
        prepare_kernels()
