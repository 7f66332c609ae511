"""A plain algorithm over the whole plan: a swarm for the routes and one for each flight, in step."""

import contextlib
from collections.abc import Mapping, Sequence

import numpy as np

from core.evaluation import evaluate
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.drones.scheduling import Job, greedy_duties, in_best_order, last_delivery_s
from core.geometry.arrays import Floats
from core.model import Plan, Project
from core.optimize.flights.course import Course
from core.optimize.flights.survey import survey_scene
from core.optimize.plain.flight import PlainFlight
from core.optimize.plain.split import Decoder
from core.optimize.plain.starting import new_swarm
from core.optimize.routes.problem.network import Network
from core.optimize.running.context import RunContext
from core.optimize.running.frames import FlightFrame
from core.optimize.running.stopping import Stopped, give_up_if
from core.optimize.swarms.population import SCORE, VIOLATION, Swarm
from core.optimize.task import Task

MOST_FRAMES = 20


class PlainRoutes:
    """`drone_h` has, by scene, how long after unloading its last parcel arrives."""

    def __init__(self, project: Project, task: Task, drone_h: Mapping[str, float], run: RunContext) -> None:
        self.decoder, self._budget = Decoder(Network(project, task, run.budget.cancelled)), run.budget
        self.allow_for(drone_h)
        self.swarm = new_swarm(self._assess, np.zeros(2 * len(task.orders)), run)

    def allow_for(self, drone_h: Mapping[str, float]) -> None:
        network = self.decoder.network
        network.set_drone_hours(
            np.array([drone_h.get(one.center.scene or "", 0.0) for one in network.orders])
        )

    def reprice_best(self, drone_h: Mapping[str, float]) -> None:
        """Quicker flights deliver sooner, which changes what the same routes are worth."""
        self.allow_for(drone_h)
        self.swarm.best_fitness = np.array(self.decoder.decode(self.swarm.best))

    def _assess(self, positions: Floats) -> Floats:
        fitness = np.empty((len(positions), 2))
        for row, keys in enumerate(positions):
            give_up_if(self._budget.cancelled)
            fitness[row] = self.decoder.decode(keys)
        return fitness


class WholePlanSearch:
    """The flights are those of `scene_ids`, and each of their seconds costs `price_per_s`."""

    def __init__(
        self, project: Project, task: Task, scene_ids: Sequence[str], price_per_s: float, run: RunContext
    ) -> None:
        self.project, self.task, self.budget, self._price_per_s = project, task, run.budget, price_per_s
        scenes = (scene for id_ in scene_ids if (scene := project.scene_by_id[id_]).customers)
        surveys = (survey_scene(scene, project.drone, run.budget.cancelled) for scene in scenes)
        self._flights = [
            PlainFlight(Course(survey, customer), run)
            for survey in surveys
            for customer in survey.scene.customers
        ]
        self._possible = [flight for flight in self._flights if not flight.hopeless]
        self._routes = PlainRoutes(project, task, self._drone_hours(), run) if task.orders else None
        self._planned: tuple[list[bytes], Plan] | None = None
        self._score_offset: float | None = None

    def step(self) -> None:
        with contextlib.suppress(Stopped):  # each best so far is whole, and the loop is about to end
            for flight in self._possible:
                flight.swarm.step(self.budget.share)
            if self._routes:
                self._routes.reprice_best(self._drone_hours())
                self._routes.swarm.step(self.budget.share)

    def plan(self) -> Plan:
        bests = [swarm.best.tobytes() for swarm, _ in self._priced_swarms()]
        if self._planned is None or self._planned[0] != bests:
            self._planned = bests, self._best_plan()
        return self._planned[1]

    def scores(self) -> tuple[float | None, float | None]:
        swarms = self._priced_swarms()
        if any(swarm.best_fitness[VIOLATION] for swarm, _ in swarms):
            return None, None
        best = sum(price * float(swarm.best_fitness[SCORE]) for swarm, price in swarms)
        if self._score_offset is None:
            self._score_offset = evaluate(self.project, self.plan()).totals.score - best
        mean = sum(price * _legal_mean(swarm) for swarm, price in swarms)
        return best + self._score_offset, mean + self._score_offset

    def frames(self) -> list[FlightFrame]:
        return [flight.frame() for flight in self._flights[:MOST_FRAMES]]

    def _priced_swarms(self) -> list[tuple[Swarm, float]]:
        swarms = [(flight.swarm, self._price_per_s) for flight in self._possible]
        return [*swarms, (self._routes.swarm, 1.0)] if self._routes else swarms

    def _drone_hours(self) -> dict[str, float]:
        """With the best flights so far. A greedy order stands in for the best one, which the plan gets."""
        drone, jobs = self.project.drone, dict[str, list[Job]]()
        for flight in self._possible:
            out_s = float(flight.swarm.best_fitness[SCORE])
            back_s = flight.back_s() if flight.scene.drones else 0.0
            busy_s = out_s + drone.drop_s + back_s + drone.turnaround_s
            jobs.setdefault(flight.scene.id, []).append(Job(out_s, busy_s))
        hours = {}
        for id_, own in jobs.items():
            duties = greedy_duties(own, self.project.scene_by_id[id_].drones or len(own))
            hours[id_] = last_delivery_s(own, duties) / 3600
        return hours

    def _best_plan(self) -> Plan:
        """A flight that breaks a rule is left out, so that nobody takes it for a good one."""
        flights = in_best_order(self.project, (each.flight() for each in self._flights if each.legal))
        unserved = tuple(each.unserved() for each in self._flights if not each.legal)
        routes = list(self.task.locked)
        if self._routes:
            self._routes.allow_for(drone_hours(self.project, flights))
            routes = self._routes.decoder.routes(self._routes.swarm.best)
        return Plan(routes=tuple(routes), flights=flights, unserved=unserved)


def _legal_mean(swarm: Swarm) -> float:
    """The others are left out, since breaking a rule can make an individual cheaper than the best."""
    best, scores = swarm.best_fitness[SCORE], swarm.fitness[swarm.fitness[:, VIOLATION] == 0, SCORE]
    return float(max(scores.mean(), best) if len(scores) else best)
