import numpy as np
import pytest

from core.model import Drone, Project
from core.optimize.flights import FlightSearch


@pytest.fixture
def new_search():
    def make(scene, drone=None, seed=0):
        project = Project(scenes=(scene,), drone=drone or Drone())
        return FlightSearch(project, [scene.id], np.random.default_rng(seed))

    return make


@pytest.fixture
def searched(new_search):
    """A search that has its geometric flights, and whose swarms have run for so many iterations."""

    def run(scene, drone=None, iterations=0, threads=1):
        search = new_search(scene, drone)
        search.search_geometrically(threads=threads)
        for iteration in range(iterations):
            search.step(iteration / iterations)
        return search

    return run
