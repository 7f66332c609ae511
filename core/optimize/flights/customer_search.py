"""All that is known about reaching one customer: the best flight, or why there is none."""

import math
from collections.abc import Sequence
from typing import Literal

from core.evaluation.drones.bounds import scene_digest, time_follows_length
from core.evaluation.drones.flights import fly
from core.evaluation.drones.shortfall import Needs, least_needs, range_is_a_length, rounded, shortfall
from core.evaluation.drones.sortie import sortie_along
from core.evaluation.outlook.customers import delivery_problem
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.model import Flight, Unserved
from core.optimize.flights.course import Course
from core.optimize.flights.geometric import GeometricSearch
from core.optimize.flights.lattice import Lattice
from core.optimize.flights.limits import lenient
from core.optimize.flights.rules import judge
from core.optimize.flights.swarm import FlightSwarm
from core.optimize.flights.thinning import without_spare_points
from core.optimize.flights.walls import Walls
from core.optimize.running.stopping import StopCheck

LEAST_GAIN_M = 0.001
ROUNDING_SHARE, BOUND_STEPS = 1e-12, 1e6
STOPPED_EARLY = "the search ended before a flight was found"


class CustomerSearch:
    def __init__(self, course: Course, walls: Walls, lattices: Sequence[Lattice], effort: float) -> None:
        self.course, self.scene, self.customer = course, course.survey.scene, course.customer
        self.swarm: FlightSwarm | None = None
        self._drone = course.survey.drone
        self.problem = delivery_problem(self.scene, self.customer, self._drone)
        self._geometry = GeometricSearch(course, walls, lattices, effort)
        self._searched = self._shortened = self.problem is not None
        self._geometric_flight: Flight | None = None
        self._swarm_flight: Flight | None = None
        self._geometric_m = self._swarm_m = math.inf
        self._nearest_miss: tuple[float, float, Needs] | None = None
        """Of the flights that the endurance or the battery forbids: the violation, cost and needs."""

    def find_way(self, should_stop: StopCheck) -> None:
        if not self._searched:
            self._geometry.find_way(should_stop)
            self._take_geometric_flight(should_stop)
            self._searched, self._shortened = True, self._proven_reason() is not None

    def shorten(self, should_stop: StopCheck) -> None:
        if not self._shortened:
            self._geometry.shorten(should_stop)
            self._take_geometric_flight(should_stop)
            self._shortened = True

    def flight(self) -> Flight | None:
        """The swarm's best if that is the quicker. The answer does not depend on how often it is asked."""
        best = self._geometric_flight
        if self.swarm and self.swarm.legal_m < self._geometric_m - LEAST_GAIN_M:
            if self._swarm_m != self.swarm.legal_m:
                self._swarm_m, points = self.swarm.legal_m, self.swarm.best
                thinned = without_spare_points(self.course.constraints, points)
                self._swarm_flight = self._if_legal(thinned, "swarm") or self._if_legal(points, "swarm")
            best = self._swarm_flight or best
        if best is None:
            return None
        if time_follows_length(self.scene, self._drone):
            return best.replace(lower_bound_m=_rounded_down(self._geometry.bound_m))
        return best.replace(lower_bound_s=_rounded_down(self._geometry.bound_m / self._drone.speed_m_s))

    def unserved(self) -> Unserved:
        proven = self.problem or self._proven_reason()
        reason = proven or self._likely_reason()
        return Unserved(
            scene=self.scene.id, customer=self.customer.id, reason=reason, impossible=bool(proven)
        )

    def _take_geometric_flight(self, should_stop: StopCheck) -> None:
        for points in self._geometry.flights(should_stop):
            [cost_m], _, [violation] = judge(lenient(self.course.constraints), points[None])
            if cost_m > self._geometric_m - LEAST_GAIN_M:
                return
            if flight := self._if_legal(points, "geometry"):
                self._geometric_flight, self._geometric_m = flight, cost_m
                return
            sortie = sortie_along(self.scene, self.customer, self._drone, points)
            miss = (violation, cost_m, Needs(sortie.whole_s, sortie.energy_wh))
            if shortfall(self._drone, miss[2], "") and (
                not self._nearest_miss or violation < self._nearest_miss[0]
            ):
                self._nearest_miss = miss

    def _if_legal(self, points: Floats, found_by: Literal["swarm", "geometry"]) -> Flight | None:
        """The evaluation has the last word on every flight."""
        flight = Flight(
            scene=self.scene.id,
            customer=self.customer.id,
            points=tuple(map(tuple, points.tolist())),
            found_by=found_by,
            planned_for=scene_digest(self.scene, self._drone),
        )
        return None if fly(self.scene, self.customer, self._drone, flight).faults else flight

    def _proven_reason(self) -> str | None:
        drone, bound_m = self._drone, self._geometry.bound_m
        if bound_m == math.inf:
            return (
                f"the way is walled off by no-fly zones or obstacles too tall for the "
                f"{amount(drone.ceiling_m)} m ceiling, with no gap wide enough for "
                f"{amount(drone.clearance_m)} m of clearance on each side"
            )
        if over := self._out_of_range(bound_m, "no flight is shorter than"):
            return f"out of range by at least {over}"
        back_m = self.course.wind.cost_back(self._geometry.least_track_m)
        if time_follows_length(self.scene, drone):
            back_m = bound_m
        needs = least_needs(
            self.scene, self.customer, drone, bound_m / drone.speed_m_s, back_m / drone.speed_m_s
        )
        return shortfall(drone, needs, "any sortie needs at least")

    def _likely_reason(self) -> str:
        drone = self._drone
        if self._nearest_miss:
            _, cost_m, needs = self._nearest_miss
            if over := self._out_of_range(cost_m, "the shortest flight found is"):
                return f"out of range by {over}"
            return shortfall(drone, needs, "the best sortie found needs") or ""
        if not self._searched:
            return STOPPED_EARLY
        return (
            f"no flight was found that keeps {amount(drone.clearance_m)} m of clearance, stays "
            f"{amount(drone.lowest_m)} to {amount(drone.ceiling_m)} m above the ground and climbs at "
            f"{amount(drone.max_pitch_deg)}° or less, though one may exist"
        )

    def _out_of_range(self, length_m: float, claim: str) -> str | None:
        range_m = self.course.constraints.reserves.range_m
        if length_m <= range_m or not range_is_a_length(self.scene, self._drone):
            return None
        return (
            f"{rounded(length_m - range_m)} m: {claim} {rounded(length_m)} m, "
            f"and {amount(self._drone.endurance_s)} s of endurance allows {rounded(range_m)} m each way"
        )


def _rounded_down(bound: float) -> float:
    """So that the last digit of a straight flight's length or time cannot fall below it."""
    return math.floor(bound * (1 - ROUNDING_SHARE) * BOUND_STEPS) / BOUND_STEPS
