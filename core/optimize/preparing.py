"""What comes before routes. Flights are settled first, since a quicker flight is always wanted."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from core.evaluation.drones.deliveries import flown
from core.evaluation.drones.scheduling import in_best_order
from core.model import Flight, Plan, Project
from core.optimize.compiled.compiling import prepare_kernels
from core.optimize.running.progress import OnProgress, Progress
from core.optimize.running.settings import PAPER_ITERATIONS, PAPER_POPULATION, Settings
from core.optimize.running.stopping import Budget, StopCheck
from core.optimize.task import Task

LEAST_ROUTE_SHARE = 0.5  # of a time limit, however long the flights took


class Preparation:
    """The flights of some scenes, by default all. A `known` flight stays until it is beaten."""

    def __init__(
        self,
        project: Project,
        settings: Settings,
        known: Sequence[Flight],
        should_stop: StopCheck,
        on_progress: OnProgress,
        scene_ids: Sequence[str] | None = None,
    ) -> None:
        prepare_kernels(should_stop, on_progress)
        from core.optimize.flights import FlightSearch  # it brings in the compiler

        self.project, self._settings, self._known = project, settings, known
        self._clock = Budget(None, None, should_stop)
        on_progress(Progress("Planning the flights"))
        rng = np.random.default_rng([settings.seed or 0, 1])
        scene_ids = list(project.scene_by_id) if scene_ids is None else scene_ids
        self.search = FlightSearch(
            project, scene_ids, rng, settings.population or PAPER_POPULATION, settings.waypoints
        )
        self.search.search_geometrically(self._clock.cancelled, settings.threads or 1)

    def flights(self) -> Plan:
        """A plan with the best flights so far, in their best order, and no routes."""
        flights = in_best_order(
            self.project, quickest_legal(self.project, [*self.search.flights(), *self._known])
        )
        served = {(flight.scene, flight.customer) for flight in flights}
        unserved = [item for item in self.search.unserved() if (item.scene, item.customer) not in served]
        return Plan(flights=flights, unserved=tuple(unserved))

    def settings_for(self, task: Task) -> Settings:
        """With the time that is left. The clock never cuts flights short, since a plan needs them all."""
        settings = self._settings
        if not task.orders:
            settings = replace(settings, iterations=settings.iterations or PAPER_ITERATIONS)
        if seconds := settings.seconds:
            return replace(
                settings, seconds=max(seconds - self._clock.elapsed_s, LEAST_ROUTE_SHARE * seconds)
            )
        return settings


def quickest_legal(project: Project, flights: Iterable[Flight]) -> list[Flight]:
    """One flight for each customer that has a legal one. Of equals, the first."""
    best: dict[tuple[str, str], tuple[float, Flight]] = {}
    for result in flown(project, flights):
        key = (result.flight.scene, result.flight.customer)
        if not result.faults and (key not in best or result.seconds < best[key][0]):
            best[key] = result.seconds, result.flight
    return [flight for _, flight in best.values()]
