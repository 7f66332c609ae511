"""All that is known about reaching one customer: the best flight, or why there is none."""

import math
from typing import Literal

from core.evaluation.flights import fly
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.geometry.clearance import path_length_m
from core.geometry.profile import hover_problem, scene_digest
from core.model import Customer, Flight, Unserved
from core.optimize.flights.airspace import Airspace
from core.optimize.flights.router import Router
from core.optimize.flights.swarm import FlightSwarm
from core.optimize.flights.thinning import without_spare_points
from core.optimize.flights.walls import Walls
from core.optimize.stopping import StopCheck

NOTICEABLY_M = 0.001


class Delivery:
    def __init__(self, space: Airspace, walls: Walls, customer: Customer, effort: float) -> None:
        self.space, self.customer = space, customer
        self.swarm: FlightSwarm | None = None
        self.no_hover = self._hover_problem()
        self._router = Router(space, walls, customer, effort)
        self._searched = self._shortened = self.no_hover is not None
        self._best: Flight | None = None
        self._best_m = self._too_long_m = self._swarm_m = math.inf

    def find_way(self, should_stop: StopCheck) -> None:
        if not self._searched:
            self._router.find_way(should_stop)
            self._take_geometric_flight()
            self._searched = True

    def shorten(self, should_stop: StopCheck) -> None:
        if not self._shortened:
            try:
                self._router.shorten(should_stop)
                self._shortened = True
            finally:
                self._take_geometric_flight()

    def flight(self) -> Flight | None:
        if self.swarm and self.swarm.legal_m < min(self._swarm_m, self._best_m):
            self._swarm_m = self.swarm.legal_m
            self._offer(without_spare_points(self.space.terrain_for(self.customer), self.swarm.best), "swarm")
        if self._best and self._best.lower_bound_m != (bound_m := self._bound_m):
            self._best = self._best.replace(lower_bound_m=bound_m)
        return self._best

    def unserved(self) -> Unserved:
        reason, impossible = self._why_not()
        return Unserved(
            scene=self.space.scene.id, customer=self.customer.id, reason=reason, impossible=impossible
        )

    @property
    def _bound_m(self) -> float:
        """Rounded down, so that the last digit of a straight flight's length cannot fall below it."""
        return math.floor(self._router.bound_m * (1 - 1e-12) * 1e6) / 1e6

    def _take_geometric_flight(self) -> None:
        for points in self._router.flights():
            if self._offer(points, "geometry"):
                return

    def _offer(self, points: Floats, found_by: Literal["swarm", "geometry"]) -> bool:
        """Keep a flight if it is legal and the shortest so far. False if another is worth offering."""
        scene, drone, length_m = self.space.scene, self.space.drone, path_length_m(points)
        if length_m > self._best_m - NOTICEABLY_M:
            return True
        flight = Flight(
            scene=scene.id,
            customer=self.customer.id,
            points=tuple(map(tuple, points.tolist())),
            found_by=found_by,
            lower_bound_m=self._bound_m,
            planned_for=scene_digest(scene, drone),
        )
        if not fly(scene, self.customer, drone, flight).faults:
            self._best, self._best_m = flight, length_m
        elif length_m > self.space.terrain.reach:
            self._too_long_m = min(self._too_long_m, length_m)
        return self._best is flight

    def _hover_problem(self) -> str | None:
        scene = self.space.scene
        for name, point in (("the pad", scene.pad), ("the customer", self.customer.position)):
            if problem := hover_problem(scene, point, self.space.drone):
                return f"{name} {problem}"
        return None

    def _why_not(self) -> tuple[str, bool]:
        """The reason, and whether it is proven."""
        drone, bound_m = self.space.drone, self._router.bound_m
        if self.no_hover:
            return self.no_hover, True
        if bound_m == math.inf:
            return (
                f"the way is walled off by no-fly zones or obstacles too tall for the {amount(drone.ceiling_m)} m "
                f"ceiling, with no gap wide enough for {amount(drone.clearance_m)} m of clearance on each side"
            ), True
        if bound_m > self.space.terrain.reach:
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
        drone, reach_m = self.space.drone, self.space.terrain.reach
        return (
            f"{_meters(length_m - reach_m)}: {claim} {_meters(length_m)}, and {amount(drone.endurance_s)} s of "
            f"endurance allows {_meters(reach_m)} each way"
        )


STOPPED_EARLY = "the search ended before a flight was found"


def _meters(length_m: float) -> str:
    return f"{amount(length_m if length_m < 10 else round(length_m))} m"
