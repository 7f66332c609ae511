"""All that is known about reaching one customer: the best flight, or why there is none."""

import math
from typing import Literal

from core.evaluation.drones.bounds import scene_digest
from core.evaluation.drones.flights import fly
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.geometry.clearance import path_length_m
from core.geometry.hovering import hover_problem
from core.model import Customer, Flight, Unserved
from core.optimize.flights.geometric import GeometricSearch
from core.optimize.flights.survey import Survey
from core.optimize.flights.swarm import FlightSwarm
from core.optimize.flights.thinning import without_spare_points
from core.optimize.flights.walls import Walls
from core.optimize.running.stopping import StopCheck

LEAST_GAIN_M = 0.001
ROUNDING_SHARE, BOUND_STEPS_PER_M = 1e-12, 1e6
WHOLE_METERS_FROM = 10
STOPPED_EARLY = "the search ended before a flight was found"


class CustomerSearch:
    def __init__(self, survey: Survey, walls: Walls, customer: Customer, effort: float) -> None:
        self.survey, self.customer = survey, customer
        self.swarm: FlightSwarm | None = None
        self.hover_problem = self._find_hover_problem()
        self.constraints = survey.constraints_for(customer)
        self._geometry = GeometricSearch(survey, walls, customer, self.constraints, effort)
        self._searched = self._shortened = self.hover_problem is not None
        self._geometric_flight: Flight | None = None
        self._swarm_flight: Flight | None = None
        self._geometric_m = self._too_long_m = self._swarm_m = math.inf

    def find_way(self, should_stop: StopCheck) -> None:
        if not self._searched:
            self._geometry.find_way(should_stop)
            self._take_geometric_flight(should_stop)
            self._searched = True

    def shorten(self, should_stop: StopCheck) -> None:
        if not self._shortened:
            self._geometry.shorten(should_stop)
            self._take_geometric_flight(should_stop)
            self._shortened = True

    def flight(self) -> Flight | None:
        """The swarm's best if that is the shorter. The answer does not depend on how often it is asked."""
        best = self._geometric_flight
        if self.swarm and self.swarm.legal_m < self._geometric_m - LEAST_GAIN_M:
            if self._swarm_m != self.swarm.legal_m:
                self._swarm_m = self.swarm.legal_m
                self._swarm_flight = self._if_legal(
                    without_spare_points(self.constraints, self.swarm.best), "swarm"
                )
            best = self._swarm_flight or best
        return best.replace(lower_bound_m=self._bound_m) if best else None

    def unserved(self) -> Unserved:
        reason, impossible = self._why_not()
        return Unserved(
            scene=self.survey.scene.id, customer=self.customer.id, reason=reason, impossible=impossible
        )

    @property
    def _bound_m(self) -> float:
        """Rounded down, so that the last digit of a straight flight's length cannot fall below it."""
        safe_m = self._geometry.bound_m * (1 - ROUNDING_SHARE)
        return math.floor(safe_m * BOUND_STEPS_PER_M) / BOUND_STEPS_PER_M

    def _take_geometric_flight(self, should_stop: StopCheck) -> None:
        for points in self._geometry.flights(should_stop):
            length_m = path_length_m(points)
            if length_m > self._geometric_m - LEAST_GAIN_M:
                return
            if length_m > self.constraints.range_m:
                self._too_long_m = min(self._too_long_m, length_m)
            if flight := self._if_legal(points, "geometry"):
                self._geometric_flight, self._geometric_m = flight, length_m
                return

    def _if_legal(self, points: Floats, found_by: Literal["swarm", "geometry"]) -> Flight | None:
        """The evaluation has the last word on every flight."""
        scene, drone = self.survey.scene, self.survey.drone
        flight = Flight(
            scene=scene.id,
            customer=self.customer.id,
            points=tuple(map(tuple, points.tolist())),
            found_by=found_by,
            planned_for=scene_digest(scene, drone),
        )
        return None if fly(scene, self.customer, drone, flight).faults else flight

    def _find_hover_problem(self) -> str | None:
        scene = self.survey.scene
        for name, point in (("the pad", scene.pad), ("the customer", self.customer.position)):
            if problem := hover_problem(scene, point, self.survey.drone):
                return f"{name} {problem}"
        return None

    def _why_not(self) -> tuple[str, bool]:
        """The reason, and whether it is proven."""
        drone, bound_m = self.survey.drone, self._geometry.bound_m
        if self.hover_problem:
            return self.hover_problem, True
        if bound_m == math.inf:
            return (
                f"the way is walled off by no-fly zones or obstacles too tall for the "
                f"{amount(drone.ceiling_m)} m ceiling, with no gap wide enough for "
                f"{amount(drone.clearance_m)} m of clearance on each side"
            ), True
        if bound_m > self.constraints.range_m:
            return f"out of range by at least {self._shortfall(bound_m, 'no flight is shorter than')}", True
        if self._too_long_m < math.inf:
            return (
                f"out of range by {self._shortfall(self._too_long_m, 'the shortest flight found is')}",
                False,
            )
        if not self._searched:
            return STOPPED_EARLY, False
        return (
            f"no flight was found that keeps {amount(drone.clearance_m)} m of clearance and climbs at "
            f"{amount(drone.max_pitch_deg)}° or less, though one may exist"
        ), False

    def _shortfall(self, length_m: float, claim: str) -> str:
        drone, range_m = self.survey.drone, self.constraints.range_m
        return (
            f"{_meters(length_m - range_m)}: {claim} {_meters(length_m)}, "
            f"and {amount(drone.endurance_s)} s of endurance allows {_meters(range_m)} each way"
        )


def _meters(length_m: float) -> str:
    return f"{amount(length_m if length_m < WHOLE_METERS_FROM else round(length_m))} m"
