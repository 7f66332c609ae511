"""The tracks that were tried for one customer, each with the best flight along it."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from core.geometry.arrays import Floats
from core.geometry.clearance import least_margin_m
from core.geometry.shapes import ground_track
from core.optimize.flights.bending import LiftedTrack, lift
from core.optimize.flights.climbs import within_pitch
from core.optimize.flights.course import Course
from core.optimize.flights.gates import FINE_M
from core.optimize.flights.records import NO_LID
from core.optimize.flights.thinning import with_merged_bends, without_spare_points
from core.optimize.running.stopping import StopCheck, give_up_if

MOST_FLIPS = 8
APPROACHES, APPROACH_SHARES = 16, (0.3, 0.5)  # headings, and distances as shares of the climb's run
SMOOTHING_SHARES = (0.03, 0.01, 0.003, 0.0)  # of a track's length


class Candidates:
    def __init__(self, course: Course) -> None:
        self.constraints, self._course = course.constraints, course
        self._found: dict[bytes, LiftedTrack] = {}

    @property
    def best_m(self) -> float:
        return min((lifted.cost_m for lifted in self._found.values()), default=math.inf)

    def ranked(self) -> list[LiftedTrack]:
        return sorted(self._found.values(), key=lambda lifted: lifted.cost_m)

    def keep(self, lifted: LiftedTrack | None) -> LiftedTrack | None:
        if lifted is None or lifted.cost_m == math.inf:
            return None
        self._found[lifted.track.tobytes()] = lifted
        return lifted

    def add(self, track: Floats | None) -> LiftedTrack | None:
        """None if there is no flight along the track."""
        return None if track is None else self.keep(self._lifted(track))

    def add_smoothed(self, tracks: list[Floats]) -> LiftedTrack | None:
        """The best that can be made of some tracks from a lattice, by leaving out bends."""
        lines = [shapely.LineString(track) for track in tracks]
        smooth = [
            line.simplify(share * line.length, preserve_topology=False)
            for line in lines
            for share in SMOOTHING_SHARES
        ]
        lifted = [self._lifted(shapely.get_coordinates(line)) for line in smooth if line.length]
        return self.keep(min(lifted, key=lambda one: one.cost_m, default=None))

    def add_approaches(self) -> None:
        """A climb that needs a zigzag can as well be spent on coming from the best side."""
        knots = self.ranked()[0].knots
        runs_m = np.abs(np.diff(knots["z"])) / self.constraints.max_slope
        if not (steep := runs_m > np.diff(knots["along"])).any():
            return
        turns = np.outer(APPROACH_SHARES, np.exp(2j * np.pi * np.arange(APPROACHES) / APPROACHES)).ravel()
        track, size = self.ranked()[0].track, (self.constraints.width, self.constraints.depth)
        offsets = runs_m[steep].sum() * np.column_stack([turns.real, turns.imag])
        for end, row in ((track[0], 1), (track[-1], len(track) - 1)):
            tried = [
                self._lifted(np.insert(track, row, bend, axis=0)) for bend in (end + offsets).clip(0, size)
            ]
            self.keep(min(tried, key=lambda lifted: lifted.cost_m))

    def flights(self, count: int, should_stop: StopCheck) -> Iterator[Floats]:
        """The best few, in order, as waypoints."""
        constraints, course = self.constraints, self._course
        straight_m = math.inf
        if not constraints.ground.flat:  # there, thinning could lose more than the search has gained
            straight_m = lift(constraints, course.ends[:, :2], course.end_heights, FINE_M).cost_m
        for rough in self.ranked()[:count]:
            give_up_if(should_stop)
            fine = lift(constraints._replace(lids=rough.lids), rough.track, course.end_heights, FINE_M)
            if fine.cost_m < math.inf:
                merged = with_merged_bends(constraints, fine.points(), straight_m)
                if (points := within_pitch(constraints, merged, should_stop)) is not None:
                    yield without_spare_points(constraints, points)

    def _lifted(self, track: Floats) -> LiftedTrack:
        """Under all zones that allow both ways, or over all; then the other way for one after another."""

        def over(zones: set[int]) -> tuple[LiftedTrack, set[int]]:
            lids = self.constraints.lids.copy() if zones else self.constraints.lids
            lids[list(zones)] = NO_LID
            return lift(self.constraints._replace(lids=lids), track, self._course.end_heights), zones

        best, choices = over(set()), self._two_way_zones(track)
        if len(choices) > 1:
            best = min(best, over(set(choices)), key=lambda tried: tried[0].cost_m)
        for zone in choices[:MOST_FLIPS]:
            best = min(best, over(best[1] ^ {zone}), key=lambda tried: tried[0].cost_m)
        return best[0]

    def _two_way_zones(self, track: Floats) -> list[int]:
        """Those near a track that may be passed over as well as under. An end under one leaves no choice."""
        survey, constraints = self._course.survey, self.constraints
        if not constraints.has_lids:
            return []
        safe_z = survey.heights + constraints.margin
        fits = safe_z <= survey.ground_ranges[:, 1] + constraints.ceiling
        zones = np.flatnonzero((constraints.lids != NO_LID) & fits)
        zones = zones[shapely.dwithin(survey.shapes[zones], ground_track(track), 2 * constraints.clearance)]
        for x, y, z in self._course.ends:
            covers = shapely.dwithin(
                survey.shapes[zones], shapely.Point(x, y), least_margin_m(constraints.clearance)
            )
            zones = zones[~covers | (z >= safe_z[zones])]
        return list(zones.tolist())
