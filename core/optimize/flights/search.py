"""The flight search of `iscso-ls`: a swarm and a geometric search for each customer, side by side."""

import contextlib
import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from core.geometry.ground import height_grid
from core.model import Cube, Customer, Drone, Flight, Peak, Project, Scene, Terrain, Unserved
from core.optimize.flights.course import Course, Draping
from core.optimize.flights.customer_search import STOPPED_EARLY, CustomerSearch
from core.optimize.flights.lattice import lattices_of
from core.optimize.flights.rings import ring_bound_m
from core.optimize.flights.survey import survey_scene
from core.optimize.flights.swarm import FlightSwarm
from core.optimize.flights.walls import Walls
from core.optimize.running.frames import FlightFrame
from core.optimize.running.stopping import StopCheck, Stopped, give_up_if, never

Stage = Callable[[CustomerSearch, StopCheck], None]

FULL_EFFORT_CUSTOMERS = 24
"""A scene with more customers shares the effort of so many among them."""
LEAST_EFFORT = 0.02
MOST_SWARMS_IN_SCENE = 8
MOST_SWARMS = 48
SMALLEST_POOL, LARGEST_POOL = 40, 70
SWARM_WORK = 500_000
"""What one step may spend on a scene, in legs judged x the square root of its number of parts and cells."""


class FlightSearch:
    """Nothing is computed until it is asked for. The same `rng` gives the same flights on any threads."""

    def __init__(
        self,
        project: Project,
        scene_ids: Sequence[str],
        rng: np.random.Generator,
        population: int = 30,
        waypoints: int = 6,
    ) -> None:
        self._drone, self._population, self._waypoints = project.drone, population, waypoints
        self._scenes = [scene for id_ in scene_ids if (scene := project.scene_by_id[id_]).customers]
        self._seed = int(rng.integers(2**63))
        self._searches: dict[str, list[CustomerSearch]] = {}
        self._lock = threading.Lock()

    def search_geometrically(self, should_stop: StopCheck = never, threads: int = 1) -> None:
        """Every customer gets a flight before any is shortened. After a stop, another call carries on."""
        with contextlib.suppress(Stopped), ThreadPoolExecutor(threads) as pool:
            searches = self._prepared(should_stop)
            for stage in (CustomerSearch.find_way, CustomerSearch.shorten):

                def run(search: CustomerSearch, stage: Stage = stage) -> None:
                    give_up_if(should_stop)
                    stage(search, should_stop)

                list((pool.map if threads > 1 else map)(run, searches))

    def step(self, t: float, should_stop: StopCheck = never) -> None:
        """One iteration of every swarm, where `t` is the share of the run that is used."""
        with contextlib.suppress(Stopped):
            for search in self._prepared(should_stop):
                if search.swarm:
                    give_up_if(should_stop)
                    search.swarm.step(t)

    def frames(self) -> list[FlightFrame]:
        return [one.swarm.frame(one.scene.id, one.customer.id) for one in self._known() if one.swarm]

    def flights(self) -> list[Flight]:
        """For each customer that has one, the quickest legal flight so far."""
        return [flight for search in self._known() if (flight := search.flight())]

    def unserved(self) -> list[Unserved]:
        unreached = [
            Unserved(scene=scene.id, customer=customer.id, reason=STOPPED_EARLY)
            for scene in self._scenes
            if scene.id not in self._searches
            for customer in scene.customers
        ]
        return [search.unserved() for search in self._known() if not search.flight()] + unreached

    def _known(self) -> list[CustomerSearch]:
        return [search for scene in self._scenes for search in self._searches.get(scene.id, ())]

    def _prepared(self, should_stop: StopCheck) -> list[CustomerSearch]:
        with self._lock:
            for number, scene in enumerate(self._scenes):
                if scene.id not in self._searches:
                    self._searches[scene.id] = self._prepare(scene, number, should_stop)
        return self._known()

    def _prepare(self, scene: Scene, number: int, should_stop: StopCheck) -> list[CustomerSearch]:
        survey = survey_scene(scene, self._drone, should_stop)
        walls, lattices, searches = Walls(survey), lattices_of(survey), []
        effort = max(min(FULL_EFFORT_CUSTOMERS / len(scene.customers), 1.0), LEAST_EFFORT)
        for customer in scene.customers:
            give_up_if(should_stop)
            searches.append(CustomerSearch(Course(survey, customer), walls, lattices, effort))

        cells = height_grid(scene.terrain).size if scene.terrain else 0
        # A pool of n waypoints has n^2 / 2 legs to judge.
        legs_per_step = SWARM_WORK / math.sqrt(
            len(scene.obstacles) + len(survey.constraints.sides) + cells + 1
        )
        swarms = min(2 * legs_per_step // SMALLEST_POOL**2, MOST_SWARMS // len(self._scenes))
        swarms = int(np.clip(swarms, 1, MOST_SWARMS_IN_SCENE))
        pool = int(np.clip(math.sqrt(2 * legs_per_step / swarms), SMALLEST_POOL, LARGEST_POOL))
        for rank, search in enumerate([one for one in searches if not one.problem][:swarms]):
            give_up_if(should_stop)
            rng = np.random.default_rng([self._seed, number, rank])
            search.swarm = FlightSwarm(Draping(search.course, self._waypoints), self._population, pool, rng)
        return searches


def warm_up() -> None:
    """Compile every kernel, or load it from the cache, by planning a flight past a tower and over a hill."""
    scene = Scene(
        id="warm-up",
        terrain=Terrain(cell_m=4000, heights=((0, 0), (0, 1))),
        pad=(100, 100, 10),
        customers=(Customer(id="A", position=(900, 100, 10)),),
        obstacles=(
            Cube(x=300, y=100, width_m=50, depth_m=50, height_m=500),
            Peak(x=600, y=100, radius_m=100, height_m=60),
        ),
    )
    search = FlightSearch(Project(scenes=(scene,)), [scene.id], np.random.default_rng(0))
    search.search_geometrically()
    search.step(0.0)
    ring_bound_m(Course(survey_scene(scene, Drone()), scene.customers[0]), 0.0, 1000.0)
