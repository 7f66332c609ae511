"""The geometric flight to one customer, and a length that no legal flight can beat."""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M
from core.model import Customer
from core.optimize.flights.bending import LiftedTrack, bend, lift
from core.optimize.flights.climbs import within_pitch
from core.optimize.flights.lifting import FINE_M, SPARE_M
from core.optimize.flights.records import Constraints, Support
from core.optimize.flights.rows import new_rows
from core.optimize.flights.survey import NEGLIGIBLE_M, Survey
from core.optimize.flights.thinning import flown_lengths, with_merged_bends, without_spare_points
from core.optimize.flights.tracks import EXACT, Approximation, TrackSearch
from core.optimize.flights.walls import Walls
from core.optimize.running.stopping import StopCheck, give_up_if

# Effort is counted, not timed, so that a run can be repeated. A unit of work takes a few nanoseconds.
SHORTEST_WORK = 150_000_000
ANY_WAY_WORK = 2_000_000_000
SHORTCUT_WORK = 40_000_000
BEND_WORK = 2_000_000
MOST_BEND_TRIALS = 2500
LEVELS = 10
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
LEAST_SAVING = CLOSE_ENOUGH / 10  # of the length, for a detour to be tried
PEAK_SPARE_M = 2.1 * FINE_M  # lifting keeps twice `FINE_M`
NARROW_GAP = 1e-3  # a track this much longer than its bound may have missed a gap

Closures = frozenset[tuple[int, float]]
"""Obstacles to go around although they could be flown over, each with the radius to keep from it."""


class GeometricSearch:
    """`effort` scales every allowance of work. Any method raises `Stopped` when asked to."""

    def __init__(
        self, survey: Survey, walls: Walls, customer: Customer, constraints: Constraints, effort: float
    ) -> None:
        self._survey, self._walls, self._constraints, self._effort = survey, walls, constraints, effort
        self._pad, self._customer = np.array(survey.scene.pad), np.array(customer.position)
        self._tracks = TrackSearch(survey, self._pad, self._customer)
        self._least_track_m = math.dist(self._pad[:2], self._customer[:2])
        self._end_heights = (float(self._pad[2]), float(self._customer[2]))
        self._higher_z = max(self._end_heights)
        self._found: dict[bytes, LiftedTrack] = {}
        self.bound_m = self._least_length(self._least_track_m, self._higher_z)
        """Infinite when there is no way at all."""

    @property
    def _best_m(self) -> float:
        return min((lifted.length_m for lifted in self._found.values()), default=math.inf)

    @property
    def _settled(self) -> bool:
        return self._best_m <= self.bound_m * (1 + CLOSE_ENOUGH)

    def find_way(self, should_stop: StopCheck) -> None:
        """Go around all that cannot be flown over, and over the rest."""
        if self._keep(np.array([self._pad[:2], self._customer[:2]])).length_m < math.inf:
            return
        tracks, closed = self._tracks, self._closed_below(self._constraints.ceiling)
        tracks.allowance = int(SHORTEST_WORK * max(self._effort, LEAST_FINDING_EFFORT))
        bound = tracks.bound(closed, should_stop)
        walled_in = bound.out_of_work and self._walls.separate(closed, self._pad, self._customer, should_stop)
        self._least_track_m = math.inf if walled_in else bound.least_m
        self.bound_m = self._least_length(self._least_track_m, self._higher_z)
        if self.bound_m > self._constraints.range_m:
            return

        radii = self._radii(self._constraints, self._constraints.ceiling)
        # Where the bound's exact search could not finish, this one's would not either.
        for approximation, work in ATTEMPTS[1:] if bound.out_of_work else ATTEMPTS:
            tracks.allowance = int(work * max(self._effort, LEAST_FINDING_EFFORT))
            way = tracks.track(
                radii, should_stop, at_least_m=self._least_track_m, approximation=approximation
            )
            if way.track is not None or (approximation == EXACT and not way.out_of_work):
                break
        self._keep(way.track)
        expected_m = self._least_track_m * (1 + NARROW_GAP) + self._constraints.clearance
        if not bound.out_of_work and way.least_m > expected_m:
            self._try_narrow_gaps(way.least_m, should_stop)

    def _try_narrow_gaps(self, at_most_m: float, should_stop: StopCheck) -> None:
        """Look for a gap that the usual polygons close: with finer ones, then with the tolerance too."""
        for constraints in (self._constraints, self._survey.lenient_constraints):
            self._tracks.allowance = int(SHORTEST_WORK * self._effort)
            radii = self._radii(constraints, constraints.ceiling)
            at_most_m = at_most_m / (1 + NARROW_GAP)
            way = self._tracks.track(
                radii, should_stop, at_least_m=self._least_track_m, at_most_m=at_most_m, fineness=FINENESS
            )
            if way.track is not None:
                self._constraints = constraints
                self._keep(way.track)
                return

    def shorten(self, should_stop: StopCheck) -> None:
        """Trade climbs for detours, and raise the bound by the climbs that cannot be avoided."""
        if not self._found:
            return
        self._try_detours(should_stop)
        self._try_levels(should_stop)
        for rank, lifted in enumerate(self._ranked()[:FINALISTS]):
            trials = int(min(BEND_WORK / (lifted.work + 1), MOST_BEND_TRIALS) * self._effort / (1 + rank))
            if not self._settled:
                self._keep(bend(self._constraints, lifted, trials, should_stop).track)

    def flights(self, should_stop: StopCheck) -> Iterator[Floats]:
        """The tracks found, shortest first, as waypoints."""
        for rough in self._ranked()[: 2 * FINALISTS]:
            give_up_if(should_stop)
            fine = lift(self._constraints, rough.track, self._end_heights, FINE_M)
            if fine.length_m < math.inf:
                merged = with_merged_bends(self._constraints, fine.points())
                if (points := within_pitch(self._constraints, merged, should_stop)) is not None:
                    yield without_spare_points(self._constraints, points)

    def _try_detours(self, should_stop: StopCheck) -> None:
        """Close, one after another, the obstacles that hold the flight up, the most promising first."""
        self._tracks.allowance = int(SHORTCUT_WORK * self._effort)
        open_radii = self._radii(self._constraints, self._constraints.ceiling)
        queue: list[tuple[float, int, float, Closures]] = []
        seen: set[Closures] = set()
        dead_ends: list[Closures] = []

        def branch(lifted: LiftedTrack, closures: Closures, track_m: float) -> None:
            for saving_m, closure in self._supports(lifted):
                if (more := closures | {closure}) not in seen:
                    seen.add(more)
                    heapq.heappush(queue, (lifted.length_m - saving_m, len(seen), track_m, more))

        branch(self._ranked()[0], frozenset(), self._least_track_m)
        tries = math.ceil(DETOURS * self._effort)
        while queue and tries and self._tracks.allowance > 0 and not self._settled:
            _, _, track_m, closures = heapq.heappop(queue)
            if any(failed <= closures for failed in dead_ends):
                continue
            radii, tries = open_radii.copy(), tries - 1
            for obstacle, radius in closures:
                radii[obstacle] = max(radii[obstacle], radius)
            way = self._tracks.track(radii, should_stop, at_least_m=track_m, at_most_m=self._best_m)
            if way.track is None:
                dead_ends.append(closures)
            elif (lifted := self._keep(way.track)).length_m < math.inf:
                branch(lifted, closures, way.least_m)

    def _supports(self, lifted: LiftedTrack) -> Iterator[tuple[float, tuple[int, float]]]:
        """For each obstacle that a flight rests on: the meters it might cost, and how to close it."""
        hull = lifted.hull
        for obstacle in np.unique(hull["owner"][1:-1]).tolist():
            rests = hull["owner"] == obstacle
            others = hull[~rests]
            legs = np.diff([others["along"], np.zeros(len(others)), others["z"]]).T
            without_m = flown_lengths(legs, self._constraints.max_slope).sum()
            radius = self._constraints.margin + 2 * SPARE_M
            if self._survey.peak_radii[obstacle]:  # a hillside has no edge, so take off half of the climb
                unheld_z = np.interp(hull["along"][rests], others["along"], others["z"])
                radius = self._radii(self._constraints, (hull["z"][rests] + unheld_z).mean() / 2)[obstacle]
            if (saving_m := lifted.length_m - without_m) > LEAST_SAVING * lifted.length_m:
                yield saving_m, (obstacle, radius)

    def _try_levels(self, should_stop: StopCheck) -> None:
        """A flight either climbs to a level or goes around all that reaches it. Both cost something.

        Each band of greatest heights has its own bound, and the band with the least is halved.
        """
        self._tracks.allowance = int(SHORTCUT_WORK * self._effort)
        bands = [(self.bound_m, self._higher_z, self._constraints.ceiling, self._least_track_m)]
        for _ in range(math.ceil(LEVELS * self._effort)):
            _, low_z, high_z, track_m = bands[0]
            if self._settled or self._tracks.allowance <= 0 or high_z - low_z < TOLERANCE_M:
                return
            level, best_m = (low_z + high_z) / 2, self._best_m
            lower = self._tracks.bound(
                self._closed_below(level), should_stop, at_least_m=track_m, at_most_m=best_m
            )
            heapq.heapreplace(bands, (self._least_length(lower.least_m, low_z), low_z, level, lower.least_m))
            heapq.heappush(bands, (self._least_length(track_m, level), level, high_z, track_m))
            self.bound_m = bands[0][0]
            if lower.track is not None and lower.least_m > track_m:
                radii = self._radii(self._constraints, level)
                self._keep(
                    self._tracks.track(radii, should_stop, at_least_m=lower.least_m, at_most_m=best_m).track
                )

    def _keep(self, track: Floats | None) -> LiftedTrack:
        if track is None:
            return LiftedTrack(np.empty((0, 2)), new_rows(Support, 0), math.inf, 0)
        lifted = lift(self._constraints, track, self._end_heights)
        if lifted.length_m < math.inf:
            self._found[track.tobytes()] = lifted
        return lifted

    def _ranked(self) -> list[LiftedTrack]:
        return sorted(self._found.values(), key=lambda lifted: lifted.length_m)

    def _radii(self, constraints: Constraints, z: float) -> Floats:
        """A little more than lifting asks for, so that rounding cannot make it refuse the track."""
        radii = self._survey.radii_at(z, constraints.margin, constraints.peak_tolerance - PEAK_SPARE_M)
        return np.where(radii > 0, radii + 2 * SPARE_M, 0)

    def _closed_below(self, z: float) -> Floats:
        """What no flight at or below a height can enter, even with every tolerance."""
        return self._survey.radii_at(z + TOLERANCE_M, self._survey.least_margin - NEGLIGIBLE_M, TOLERANCE_M)

    def _least_length(self, track_m: float, top_z: float) -> float:
        """Of a flight that covers so much ground and reaches a height."""
        rise_m = 2 * top_z - sum(self._end_heights)
        steepest = math.sin(math.radians(self._survey.drone.max_pitch_deg))
        return max(math.hypot(track_m, rise_m), rise_m / steepest)
