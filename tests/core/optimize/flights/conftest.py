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
    """A search that has its geometric routes, and whose swarms have run for so many generations."""

    def run(scene, drone=None, generations=0, threads=1):
        search = new_search(scene, drone)
        search.route_geometrically(threads=threads)
        for generation in range(generations):
            search.step(generation / generations)
        return search

    return run
