"""The geometric flight to one customer, and a cost that no legal flight can beat."""

import heapq
import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M
from core.optimize.flights.bending import LiftedTrack, bend
from core.optimize.flights.candidates import Candidates
from core.optimize.flights.closures import open_radii, proven_radii, safe_radii
from core.optimize.flights.course import Course
from core.optimize.flights.detours import try_detours
from core.optimize.flights.lattice import Lattice
from core.optimize.flights.limits import lenient
from core.optimize.flights.pace import leg_costs
from core.optimize.flights.rings import ring_bound_m
from core.optimize.flights.tracks import EXACT, Approximation, TrackResult, TrackSearch
from core.optimize.flights.walls import Walls
from core.optimize.running.stopping import StopCheck, give_up_if

# Effort is counted, not timed, so that a run can be repeated. A unit of work takes a few nanoseconds.
SHORTEST_WORK = 150_000_000
ANY_WAY_WORK = 2_000_000_000
SHORTCUT_WORK = 40_000_000
BEND_WORK, MOST_BEND_TRIALS = 2_000_000, 2500
TERRAIN_BEND_FACTOR = 2.5  # a track among hills has more bends to place
LEVELS = 10
TERRAIN_LEVELS = (0.0, 0.12, 0.3)  # as shares of the height band
DETOURS = 80
FINALISTS = 3
LEAST_FINDING_EFFORT = 0.1  # finding a way at all is cut less than shortening it
ATTEMPTS = (
    (EXACT, SHORTEST_WORK),
    (Approximation(1.02, neighbors=150), SHORTEST_WORK),
    (Approximation(1.15, neighbors=50), SHORTEST_WORK),
    (Approximation(1.5, neighbors=20), ANY_WAY_WORK),
    (Approximation(2.0), ANY_WAY_WORK),
)
"""Searches for a first track, each with its allowance. The next is tried when one cannot finish."""
FINENESS = 8
CLOSE_ENOUGH = 1e-4
WIDE_GAP = 0.015  # from here on, the bound of the rings is worth its time
NARROW_GAP = 1e-3  # a track this much longer than its bound may have missed a gap


class GeometricSearch:
    """`effort` scales every allowance of work. Any method raises `Stopped` when asked to."""

    def __init__(self, course: Course, walls: Walls, lattices: Sequence[Lattice], effort: float) -> None:
        self._course, self._walls, self._lattices, self._effort = course, walls, lattices, effort
        self._survey, self._ceiling_m = course.survey, course.constraints.ceiling
        self._tracks, self._found = TrackSearch(course), Candidates(course)
        self.least_track_m = course.wind.direct_m
        """On the map that the wind has stretched."""
        self.bound_m = self._least_cost(self.least_track_m, max(course.end_heights))
        """Infinite when there is no way at all."""

    @property
    def _settled(self) -> bool:
        return self._found.best_m <= self.bound_m * (1 + CLOSE_ENOUGH)

    @property
    def _longest_m(self) -> float:
        """No longer track has a flight that beats the best."""
        return self._course.wind.track_m(self._found.best_m)

    @property
    def _out_of_range(self) -> bool:
        return self.least_track_m * self._course.wind.scale > self._course.constraints.reserves.range_m

    def find_way(self, should_stop: StopCheck) -> None:
        """Go around all that cannot be flown over or under, and across the rest."""
        course, found = self._course, self._found
        if found.add(course.ends[:, :2]):
            return
        closed = proven_radii(self._survey, self._ceiling_m)
        self._tracks.allowance = int(SHORTEST_WORK * max(self._effort, LEAST_FINDING_EFFORT))
        bound = self._tracks.bound(closed, should_stop)
        walled_in = bound.out_of_work and self._walls.separate(
            closed, course.ends[0], course.ends[1], should_stop
        )
        self.least_track_m = math.inf if walled_in else bound.least_m
        self.bound_m = self._least_cost(self.least_track_m, max(course.end_heights))
        if self._out_of_range:
            return

        way = self._any_track(safe_radii(course, found.constraints, self._ceiling_m), bound, should_stop)
        expected_m = self.least_track_m * (1 + NARROW_GAP) + found.constraints.clearance
        if not bound.out_of_work and way.least_m > expected_m:
            self._try_narrow_gaps(way.least_m, should_stop)
        if not found.constraints.open_sky:
            self._any_track(open_radii(self._survey, found.constraints, self._ceiling_m), bound, should_stop)
        if found.constraints.has_lids and found.best_m == math.inf:
            self._any_track(
                safe_radii(course, found.constraints, self._ceiling_m, zones=True), bound, should_stop
            )

    def _any_track(self, radii: Floats, bound: TrackResult, should_stop: StopCheck) -> TrackResult:
        # Where the bound's exact search could not finish, this one's would not either.
        for approximation, work in ATTEMPTS[1:] if bound.out_of_work else ATTEMPTS:
            self._tracks.allowance = int(work * max(self._effort, LEAST_FINDING_EFFORT))
            way = self._tracks.track(
                radii, should_stop, at_least_m=self.least_track_m, approximation=approximation
            )
            if way.track is not None or (approximation == EXACT and not way.out_of_work):
                break
        self._found.add(way.track)
        return way

    def _try_narrow_gaps(self, at_most_m: float, should_stop: StopCheck) -> None:
        """Look for a gap that the usual polygons close: with finer ones, then with the tolerance too."""
        for constraints in (self._found.constraints, lenient(self._course.constraints)):
            self._tracks.allowance = int(SHORTEST_WORK * self._effort)
            radii = safe_radii(self._course, constraints, self._ceiling_m)
            at_most_m = at_most_m / (1 + NARROW_GAP)
            way = self._tracks.track(
                radii, should_stop, at_least_m=self.least_track_m, at_most_m=at_most_m, fineness=FINENESS
            )
            if way.track is not None:
                self._found.constraints = constraints
                self._found.add(way.track)
                return

    def shorten(self, should_stop: StopCheck) -> None:
        """Trade climbs for detours, and raise the bound by the climbs that cannot be avoided."""
        found = self._found
        if self._out_of_range or self._settled:
            return
        on_terrain = not found.constraints.ground.flat
        if found.best_m < math.inf:
            self._try_detours(should_stop)
            (self._try_low_levels if on_terrain else self._try_levels)(should_stop)
            found.add_approaches()
        contenders = found.ranked()[: 1 if on_terrain else FINALISTS]
        for lattice in () if found.constraints.open_sky or self._settled else self._lattices:
            tracks = lattice.tracks_to(self._course.ends[1], should_stop)
            contenders += filter(None, map(found.add_smoothed, tracks))
            if self._longest_m < lattice.reach_m:
                break
        self._bend(contenders, TERRAIN_BEND_FACTOR if on_terrain else 1.0, should_stop)
        if self.bound_m * (1 + WIDE_GAP) < found.best_m < math.inf:
            give_up_if(should_stop)
            best_m = float(leg_costs(found.constraints, np.diff(found.ranked()[0].points(), axis=0)).sum())
            self.bound_m = ring_bound_m(self._course, self.bound_m, max(best_m, self.bound_m))

    def flights(self, should_stop: StopCheck) -> Iterator[Floats]:
        """The tracks found, best first, as waypoints."""
        return self._found.flights(3 * FINALISTS, should_stop)

    def _bend(self, contenders: list[LiftedTrack], factor: float, should_stop: StopCheck) -> None:
        """On terrain a track's first cost says little, so the best after bending is bent once more."""
        found, distinct = self._found, {lifted.track.tobytes(): lifted for lifted in contenders}

        def improve(lifted: LiftedTrack, share: float) -> None:
            trials = int(min(BEND_WORK / (lifted.work + 1), MOST_BEND_TRIALS) * self._effort * share)
            if not self._settled:
                found.keep(bend(found.constraints._replace(lids=lifted.lids), lifted, trials, should_stop))

        for rank, lifted in enumerate(sorted(distinct.values(), key=lambda lifted: lifted.cost_m)):
            improve(lifted, 1 / (1 + rank))
        if factor > 1 and distinct:
            improve(found.ranked()[0], factor)

    def _try_detours(self, should_stop: StopCheck) -> None:
        tracks, found = self._tracks, self._found
        tracks.allowance = int(SHORTCUT_WORK * self._effort)

        def try_track(radii: Floats, at_least_m: float) -> tuple[LiftedTrack | None, float]:
            way = tracks.track(radii, should_stop, at_least_m=at_least_m, at_most_m=self._longest_m)
            return found.add(way.track), math.inf if way.track is None else way.least_m

        radii = safe_radii(self._course, found.constraints, self._ceiling_m)
        tries = try_detours(self._course, radii, (found.ranked()[0], self.least_track_m), try_track)
        for _ in itertools.islice(tries, math.ceil(DETOURS * self._effort) + 1):
            if tracks.allowance <= 0 or self._settled:
                return

    def _try_levels(self, should_stop: StopCheck) -> None:
        """A flight either climbs to a level or goes around all that reaches it. Both cost something.

        Each band of greatest heights has its own bound, and the band with the least is halved.
        """
        self._tracks.allowance = int(SHORTCUT_WORK * self._effort)
        bands = [(self.bound_m, max(self._course.end_heights), self._ceiling_m, self.least_track_m)]
        for _ in range(math.ceil(LEVELS * self._effort)):
            _, low_z, high_z, track_m = bands[0]
            if self._settled or self._tracks.allowance <= 0 or high_z - low_z < TOLERANCE_M:
                return
            level = (low_z + high_z) / 2
            closed = proven_radii(self._survey, level)
            lower = self._tracks.bound(closed, should_stop, at_least_m=track_m, at_most_m=self._longest_m)
            heapq.heapreplace(bands, (self._least_cost(lower.least_m, low_z), low_z, level, lower.least_m))
            heapq.heappush(bands, (self._least_cost(track_m, level), level, high_z, track_m))
            self.bound_m = bands[0][0]
            if lower.track is not None and lower.least_m > track_m:
                self._try_level(level, lower.least_m, should_stop)

    def _try_low_levels(self, should_stop: StopCheck) -> None:
        """On terrain a level proves nothing, but a track around all that reaches it may still be quick."""
        self._tracks.allowance, lowest_m = int(SHORTCUT_WORK * self._effort), self._found.constraints.lowest
        for share in TERRAIN_LEVELS[::-1] if self._survey.scene.obstacles else ():
            self._try_level(lowest_m + share * (self._ceiling_m - lowest_m), self.least_track_m, should_stop)

    def _try_level(self, height_m: float, at_least_m: float, should_stop: StopCheck) -> None:
        radii = safe_radii(self._course, self._found.constraints, height_m)
        way = self._tracks.track(radii, should_stop, at_least_m=at_least_m, at_most_m=self._longest_m)
        self._found.add(way.track)

    def _least_cost(self, track_m: float, top_z: float) -> float:
        """Of a flight that covers so much ground and reaches a height."""
        pad_z, customer_z = self._course.end_heights
        return float(
            self._course.least_costs(self._course.wind.cost_out(track_m), top_z - pad_z, top_z - customer_z)
        )
