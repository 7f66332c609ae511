"""A plain algorithm's search for the flight to one customer."""

import numpy as np

from core.evaluation.outlook.customers import flight_problem
from core.geometry.arrays import Floats
from core.geometry.clearance import path_length_m
from core.model import Flight, Unserved
from core.optimize.flights.course import Course
from core.optimize.plain.starting import new_swarm
from core.optimize.plain.waypoints import FlightEncoding
from core.optimize.running.context import RunContext
from core.optimize.running.frames import FlightFrame
from core.optimize.running.stopping import give_up_if
from core.optimize.swarms.population import VIOLATION


class PlainFlight:
    """Its swarm's scores are the seconds of the way out."""

    def __init__(self, course: Course, run: RunContext) -> None:
        self.scene, self.customer, drone = course.survey.scene, course.customer, course.survey.drone
        self.hopeless = flight_problem(self.scene, self.customer, drone)
        """Why there can be no flight."""
        self._speed_m_s, self._vertical_s = drone.speed_m_s, course.vertical_s
        self._encoding, self._budget = FlightEncoding(course, run.settings.waypoints), run.budget
        self.swarm = new_swarm(self._assess, self._encoding.origin, run)

    @property
    def legal(self) -> bool:
        return not (self.hopeless or self.swarm.best_fitness[VIOLATION])

    def back_s(self) -> float:
        """Of the best flight."""
        [back_m] = self._encoding.judge(self.swarm.best[None]).back_m
        return float(back_m / self._speed_m_s + self._vertical_s[1])

    def flight(self) -> Flight:
        points = self._encoding.points(self.swarm.best).tolist()
        return Flight(scene=self.scene.id, customer=self.customer.id, points=points, found_by="swarm")

    def unserved(self) -> Unserved:
        reason = self.hopeless or "the swarm found no flight that keeps every rule in the time given"
        return Unserved(
            scene=self.scene.id, customer=self.customer.id, reason=reason, impossible=bool(self.hopeless)
        )

    def frame(self) -> FlightFrame:
        trails = self._encoding.flights(self.swarm.positions).astype(np.float32)
        best = self._encoding.points(self.swarm.best)
        return FlightFrame(self.scene.id, self.customer.id, trails, best, path_length_m(best), self.legal)

    def _assess(self, keys: Floats) -> Floats:
        give_up_if(self._budget.cancelled)
        verdicts = self._encoding.judge(keys)
        return np.column_stack([verdicts.violations, verdicts.out_m / self._speed_m_s + self._vertical_s[0]])
