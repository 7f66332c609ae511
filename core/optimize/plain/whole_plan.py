"""One swarm over the keys of the routes and the waypoints of the flights."""

from collections.abc import Sequence

import numpy as np

from core.evaluation import evaluate
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.drones.scheduling import Job, greedy_duties, in_best_order, last_delivery_s
from core.evaluation.outlook.customers import flight_problem
from core.geometry.arrays import Floats
from core.geometry.clearance import path_length_m
from core.model import Flight, Plan, Project, Unserved
from core.optimize.flights import WaypointProblem
from core.optimize.plain.split import Decoder
from core.optimize.routes.problem.network import Network
from core.optimize.running.context import RunContext
from core.optimize.running.frames import FlightFrame
from core.optimize.running.settings import PAPER_POPULATION
from core.optimize.running.stopping import Stopped, give_up_if
from core.optimize.swarms import SWARMS
from core.optimize.swarms.population import SCORE, VIOLATION
from core.optimize.task import Task

VIOLATION_PER_M = 0.001  # a kilometer of collision weighs as much as a center left out
MOST_FRAMES = 20


class WholePlanSearch:
    """The flights are those of `scene_ids`, and each of their seconds costs `price_per_s`."""

    def __init__(
        self, project: Project, task: Task, scene_ids: Sequence[str], price_per_s: float, run: RunContext
    ) -> None:
        settings, budget = run.settings, run.budget
        self.project, self.task, self.budget, self._price_per_s = project, task, budget, price_per_s
        self._decoder = Decoder(Network(project, task, budget.cancelled)) if task.orders else None
        self._route_keys = 2 * len(task.orders)
        self._waypoints = WaypointProblem(project, scene_ids, settings.waypoints)
        customers = self._waypoints.customers
        self._hopeless = [flight_problem(scene, customer, project.drone) for scene, customer in customers]
        self._counted = np.array([cause is None for cause in self._hopeless], dtype=bool)
        self._fleets = [
            (
                self._counted & np.array([scene.id == id_ for scene, _ in customers], bool),
                project.scene_by_id[id_].drones,
            )
            for id_ in scene_ids
        ]
        centers = [order.center for order in self._decoder.network.orders] if self._decoder else []
        scene_row = {id_: row for row, id_ in enumerate(scene_ids)}
        self._stop_scenes = [center.scene for center in centers]
        self._stop_rows = np.array([scene_row.get(id_ or "", -1) for id_ in self._stop_scenes], dtype=int)
        self._planned: tuple[Floats, Plan] | None = None
        self._score_offset: float | None = None
        dimension = self._route_keys + self._waypoints.dimension
        self.swarm = SWARMS[settings.algorithm](
            self._assess, settings.population or PAPER_POPULATION, dimension, run.rng
        )

    def step(self) -> None:
        try:
            self.swarm.step(self.budget.share)
        except Stopped:
            return  # the best so far is whole, and the loop is about to end

    def plan(self) -> Plan:
        if self._planned is None or self._planned[0] is not self.swarm.best:
            self._planned = self.swarm.best, self._plan_from(self.swarm.best)
        return self._planned[1]

    def scores(self) -> tuple[float | None, float | None]:
        violation, price = self.swarm.best_fitness[[VIOLATION, SCORE]].tolist()
        if violation:
            return None, None
        if self._score_offset is None:
            self._score_offset = evaluate(self.project, self.plan()).totals.score - price
        return price + self._score_offset, float(self.swarm.fitness[:, SCORE].mean()) + self._score_offset

    def frames(self) -> list[FlightFrame]:
        best, frames = self.swarm.best[self._route_keys :], []
        [violations] = self._waypoints.assess(best[None]).violations_m
        for index, (scene, customer) in enumerate(self._waypoints.customers[:MOST_FRAMES]):
            trails = self._waypoints.flights(self.swarm.positions[:, self._route_keys :], index).astype(
                np.float32
            )
            points, legal = self._waypoints.points(best, index), not violations[index]
            frames.append(FlightFrame(scene.id, customer.id, trails, points, path_length_m(points), legal))
        return frames

    def _assess(self, positions: Floats) -> Floats:
        out_s, back_s, violations_m = self._waypoints.assess(positions[:, self._route_keys :])
        fitness = np.column_stack(
            [VIOLATION_PER_M * violations_m @ self._counted, self._price_per_s * out_s @ self._counted]
        )
        if self._decoder is None:
            return fitness
        for row, keys in enumerate(positions[:, : self._route_keys]):
            give_up_if(self.budget.cancelled)
            if self._counted.any():
                drone_h = self._drone_hours(out_s[row], back_s[row])
                self._decoder.network.set_drone_hours(drone_h[self._stop_rows])
            fitness[row] += self._decoder.decode(keys)
        return fitness

    def _drone_hours(self, out_s: Floats, back_s: Floats) -> Floats:
        """By scene, and 0 for none. A greedy order stands in for the best one, which the plan gets."""
        drone, latest_s = self.project.drone, []
        busy_s = out_s + drone.drop_s + back_s + drone.turnaround_s
        for own, drones in self._fleets:
            if drones is None:
                latest_s.append(out_s[own].max(initial=0.0))
            else:
                jobs = list(map(Job, out_s[own].tolist(), busy_s[own].tolist()))
                latest_s.append(last_delivery_s(jobs, greedy_duties(jobs, drones)))
        return np.asarray(np.array([*latest_s, 0.0]) / 3600)

    def _plan_from(self, keys: Floats) -> Plan:
        """A flight that breaks a rule is left out, so that nobody takes it for a good one."""
        flight_keys, flights, unserved = keys[self._route_keys :], [], []
        [violations_m] = self._waypoints.assess(flight_keys[None]).violations_m
        for index, (scene, customer) in enumerate(self._waypoints.customers):
            if (cause := self._hopeless[index]) or violations_m[index]:
                reason = cause or "the swarm found no flight that keeps every rule in the time given"
                unserved.append(
                    Unserved(scene=scene.id, customer=customer.id, reason=reason, impossible=bool(cause))
                )
            else:
                points = self._waypoints.points(flight_keys, index).tolist()
                flights.append(Flight(scene=scene.id, customer=customer.id, points=points, found_by="swarm"))
        ordered, routes = in_best_order(self.project, flights), list(self.task.locked)
        if self._decoder:
            drone_h = drone_hours(self.project, ordered)
            self._decoder.network.set_drone_hours(
                np.array([drone_h.get(id_ or "", 0.0) for id_ in self._stop_scenes])
            )
            routes = self._decoder.routes(keys[: self._route_keys])
        return Plan(routes=tuple(routes), flights=ordered, unserved=tuple(unserved))
