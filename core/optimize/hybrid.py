"""`iscso-ls` over the whole plan. Flights are settled first, since a shorter flight is always wanted."""

from collections.abc import Iterable, Sequence

import numpy as np

from core.evaluation import evaluate
from core.evaluation.drones.flights import fly
from core.model import Flight, Plan, Project, Unserved
from core.optimize.flights import FlightSearch
from core.optimize.routes.problem.search_problem import Network
from core.optimize.routes.swarm import ALL_PARTS, Parts, RouteSwarm
from core.optimize.running.frames import FlightFrame
from core.optimize.running.settings import PAPER_ITERATIONS, PAPER_POPULATION, Settings
from core.optimize.running.stopping import Budget, StopCheck
from core.optimize.running.workers import Workers
from core.optimize.task import Task

FLIGHT_TIME_SHARE = 0.2  # the most of a time limit that the flight swarms may take from the routes


class Flights:
    """The flight search for some scenes. A flight that is already `known` stays until it is beaten."""

    def __init__(
        self, project: Project, scene_ids: Sequence[str], known: Sequence[Flight], settings: Settings,
        should_stop: StopCheck,
    ) -> None:  # fmt: skip
        self.project, self._known = project, known
        rng = np.random.default_rng([settings.seed or 0, 1])
        population = settings.population or PAPER_POPULATION
        self.search = FlightSearch(project, scene_ids, rng, population, settings.waypoints)
        self.search.search_geometrically(should_stop, settings.threads or 1)

    def best(self) -> tuple[list[Flight], list[Unserved]]:
        flights = shortest_legal(self.project, [*self.search.flights(), *self._known])
        flown = {(flight.scene, flight.customer) for flight in flights}
        return flights, [item for item in self.search.unserved() if (item.scene, item.customer) not in flown]


def shortest_legal(project: Project, flights: Iterable[Flight]) -> list[Flight]:
    """One flight for each customer that has a legal one. Of equals, the first."""
    best: dict[tuple[str, str], tuple[float, Flight]] = {}
    for flight in flights:
        scene, key = project.scene_by_id.get(flight.scene), (flight.scene, flight.customer)
        if scene and (customer := scene.customer(flight.customer)):
            result = fly(scene, customer, project.drone, flight)
            if not result.faults and (key not in best or result.length_m < best[key][0]):
                best[key] = result.length_m, flight
    return [flight for _, flight in best.values()]


class HybridSearch:
    """Adds routes to `base`, a plan of flights. The flight swarms, if any, evolve alongside."""

    def __init__(
        self, project: Project, task: Task, base: Plan, budget: Budget, rng: np.random.Generator,
        workers: Workers, flights: Flights | None = None, population: int | None = None,
        parts: Parts = ALL_PARTS,
    ) -> None:  # fmt: skip
        self.project, self.task, self.budget, self.flights = project, task, budget, flights
        self._plan = base.replace(routes=task.locked)
        self._planned: tuple[int, float] | None = None
        self._score_offset: float | None = None
        self._flight_steps, self._flight_s = 0, 0.0
        self.swarm: RouteSwarm | None = None
        if task.centers:
            network = Network(project, task, budget.cancelled)
            self.swarm = RouteSwarm(network, budget, rng, workers, task.start, population, parts)

    def step(self) -> None:
        budget = self.budget
        if self.swarm:
            self.swarm.step()
        on_time = budget.iterations or self._flight_s <= FLIGHT_TIME_SHARE * budget.elapsed_s
        if self.flights and (
            not self.swarm or (on_time and self._flight_steps <= budget.share * PAPER_ITERATIONS)
        ):
            start_s = budget.elapsed_s
            self.flights.search.step(budget.share, budget.cancelled)
            self._flight_steps += 1
            self._flight_s += budget.elapsed_s - start_s

    def plan(self) -> Plan:
        best = self.swarm.best if self.swarm else None
        if self.swarm and best is not None and self._planned != (best.unserved_count, best.price):
            self._planned = (best.unserved_count, best.price)
            self._plan = self._plan.replace(routes=(*self.task.locked, *self.swarm.routes(best)))
        return self._plan

    def candidates(self) -> list[Plan]:
        """The best plan, and the same routes with any flights that the swarms have shortened since."""
        plan = self.plan()
        flights, unserved = self.flights.best() if self.flights else (list(plan.flights), [])
        return (
            [plan]
            if tuple(flights) == plan.flights
            else [plan, plan.replace(flights=flights, unserved=unserved)]
        )

    def scores(self) -> tuple[float | None, float | None]:
        if not self.swarm or (best := self.swarm.best) is None or best.unserved_count:
            return None, None
        # The kernels' price lacks only what all plans share, so one plain evaluation ties it to the score.
        if self._score_offset is None:
            self._score_offset = evaluate(self.project, self.plan()).totals.score - best.price
        return float(best.price + self._score_offset), self.swarm.mean_price + self._score_offset

    def frames(self) -> Sequence[FlightFrame]:
        return self.flights.search.frames() if self.flights else ()
