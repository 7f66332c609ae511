"""Going around the obstacles that a flight rests on, although it could cross them."""

import heapq
import math
from collections.abc import Callable, Iterator

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.bending import LiftedTrack
from core.optimize.flights.closures import open_radii, solid_radius
from core.optimize.flights.course import Course
from core.optimize.flights.pace import leg_costs
from core.optimize.flights.records import NO_OWNER, Constraints, Gate
from core.optimize.flights.rows import Rows

LEAST_SAVING = 1e-5  # of the length, for a detour to be tried

Closure = tuple[int, float]
"""An obstacle, and the radius to keep from it."""
TryTrack = Callable[[Floats, float], tuple[LiftedTrack | None, float]]
"""From radii and a least length: the flight around them, and its track's length, which may be infinite."""


def try_detours(
    course: Course, radii: Floats, first: tuple[LiftedTrack, float], try_track: TryTrack
) -> Iterator[None]:
    """Close, one after another, the obstacles that hold the flight up, the most promising first.

    It pauses before each try, so that the caller decides when to stop.
    """
    queue: list[tuple[float, int, float, frozenset[Closure]]] = []
    seen: set[frozenset[Closure]] = set()
    dead_ends: list[frozenset[Closure]] = []

    def branch(lifted: LiftedTrack, track_m: float, closures: frozenset[Closure]) -> None:
        for saving_m, closure in _supports(course, lifted.knots):
            if (more := closures | {closure}) not in seen:
                seen.add(more)
                heapq.heappush(queue, (lifted.cost_m - saving_m, len(seen), track_m, more))

    branch(*first, frozenset())
    while queue:
        _, _, track_m, closures = heapq.heappop(queue)
        if any(failed <= closures for failed in dead_ends):
            continue
        yield
        closed = radii.copy()
        for obstacle, radius in closures:
            closed[obstacle] = max(closed[obstacle], radius)
        lifted, track_m = try_track(closed, track_m)
        if track_m == math.inf:
            dead_ends.append(closures)
        elif lifted:
            branch(lifted, track_m, closures)


def _supports(course: Course, knots: Rows[Gate]) -> Iterator[tuple[float, Closure]]:
    """For each obstacle that a flight rests on: the meters it might cost, and how to close it."""
    constraints, survey = course.constraints, course.survey
    whole_m = _profile_cost(constraints, knots)
    for obstacle in np.setdiff1d(knots["owner"], [NO_OWNER]).tolist():
        rests = knots["owner"] == obstacle
        others, radius = knots[~rests], solid_radius(constraints)
        if survey.peak_radii[obstacle]:  # a hillside has no edge, so take off half of the climb
            unheld_z = np.interp(knots["along"][rests], others["along"], others["z"])
            height_m = (knots["z"][rests] + unheld_z).mean() / 2 - survey.ground_ranges[obstacle].mean()
            radius = open_radii(survey, constraints, height_m)[obstacle]
        if (saving_m := whole_m - _profile_cost(constraints, others)) > LEAST_SAVING * whole_m:
            yield saving_m, (obstacle, radius)


def _profile_cost(constraints: Constraints, knots: Rows[Gate]) -> float:
    """In still air."""
    legs = np.diff([knots["along"], np.zeros(len(knots)), knots["z"]]).T
    still = constraints._replace(pace=constraints.pace._replace(wind_east=0.0, wind_north=0.0))
    return float(leg_costs(still, legs).sum())
