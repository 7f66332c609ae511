"""The shortest ground track around the obstacles that are closed to a flight.

The rounded corners of the closed ground become polygons, whose vertices are posts. Polygons drawn outside
the curves give a track that can be flown; drawn inside, they give a length that no track can beat. Lengths
are on the map that the wind has stretched.
"""

import math
from dataclasses import dataclass

import numpy as np

from core.geometry.arrays import Floats, Ints, enumerated
from core.geometry.clearance import TOLERANCE_M
from core.optimize.flights.course import Course
from core.optimize.flights.queue import new_queue
from core.optimize.flights.records import CLOSED, ROOT, Cluster, Graph, Post
from core.optimize.flights.rows import Rows, new_rows
from core.optimize.flights.tree import with_heights
from core.optimize.flights.visibility import NO_BLOCKER, continue_search
from core.optimize.running.stopping import StopCheck, give_up_if

CORNER_STEP, COARSEST_STEP = math.pi / 8, math.pi / 4
FINEST_PEAK_STEP = math.pi / 48
PEAK_GAP_M = 0.1  # between a peak's circle and its polygon
MOST_POSTS = 400_000
DIRECTIONS = 256
WORK_BETWEEN_POLLS = 3_000_000
POST_WORK = 40  # laying out a post, in glances at one
FIRST_LEEWAY, LEEWAY_GROWTH = 0.004, 2.5
"""The share by which the first ellipse allows more than the least length, and the factor to the next."""
TANGENT_TOLERANCE = 1e-7
ROUNDING_SHARE = 1e-12


@dataclass(frozen=True)
class TrackResult:
    track: Floats | None
    least_m: float
    """No track among these posts is shorter. Infinite if there is none at all."""
    out_of_work: bool = False


@dataclass(frozen=True)
class Approximation:
    """What a search gives up for speed."""

    heuristic_weight: float = 1.0
    """The weight of the distance left."""
    neighbors: float = math.inf
    """About how many of the nearest obstacles are looked at from each post."""


EXACT = Approximation()


@dataclass(frozen=True)
class _Outlines:
    """How the obstacles are drawn as polygons. The arrays are by obstacle."""

    radii: Floats
    steps: Floats
    """The most that a polygon turns at a post."""
    border_m: float
    """How far outside the scene a post may lie."""


class TrackSearch:
    """Searches between one pad and one customer. They share an allowance of work."""

    def __init__(self, course: Course) -> None:
        self.survey, self.allowance, self._wind = course.survey, 0, course.wind
        # A customer is walled in more often than a pad, and a search from inside ends at once.
        self._start, self._goal = course.ends[::-1, :2]
        self._direct_m = course.wind.direct_m

    def track(
        self,
        radii: Floats,
        should_stop: StopCheck,
        *,
        at_least_m: float = 0.0,
        at_most_m: float = math.inf,
        fineness: float = 1.0,
        approximation: Approximation = EXACT,
    ) -> TrackResult:
        """A track that keeps `radii` from the obstacles."""
        outer = _Outlines(radii, self._steps(radii, fineness), border_m=0.0)
        return self._search(outer, should_stop, at_least_m, at_most_m, approximation)

    def bound(
        self, radii: Floats, should_stop: StopCheck, *, at_least_m: float = 0.0, at_most_m: float = math.inf
    ) -> TrackResult:
        """Its `least_m` holds for every track that keeps `radii`. Its own track cuts corners."""
        steps = self._steps(radii, 1.0)
        inner = _Outlines(radii * np.cos(steps / 2), steps, border_m=TOLERANCE_M)
        return self._search(inner, should_stop, at_least_m, at_most_m, EXACT)

    def _steps(self, radii: Floats, fineness: float) -> Floats:
        """The most that each obstacle's polygon turns at a post."""
        # A polygon that turns by s at each post stands r s^2 / 8 off its circle.
        peak_steps = np.sqrt(8 * PEAK_GAP_M / np.maximum(radii, PEAK_GAP_M))
        peak_steps = peak_steps.clip(FINEST_PEAK_STEP, CORNER_STEP)
        steps = np.where(self.survey.peak_radii > 0, peak_steps, CORNER_STEP) / fineness
        crowding = (2 * np.pi / steps[radii > 0]).sum() / MOST_POSTS
        return np.asarray(np.minimum(steps * max(crowding, 1.0), COARSEST_STEP))

    def _search(
        self,
        outlines: _Outlines,
        should_stop: StopCheck,
        at_least_m: float,
        at_most_m: float,
        approximation: Approximation,
    ) -> TrackResult:
        """Only posts inside an ellipse can be on a track of a given length, so the ellipse starts narrow."""
        constraints, radii = self.survey.constraints, outlines.radii
        tree = with_heights(constraints.tree, radii)
        least_m = max(at_least_m, self._direct_m)
        leeway_m = FIRST_LEEWAY * least_m + constraints.clearance
        while least_m < at_most_m:
            everywhere = leeway_m > constraints.width + constraints.depth or approximation != EXACT
            longest_m = min(math.inf if everywhere else least_m + leeway_m, at_most_m)
            give_up_if(should_stop)
            posts, clusters = self._posts(outlines, longest_m, should_stop)
            graph = self._graph(posts, clusters, radii, longest_m, approximation)
            self.allowance -= POST_WORK * len(graph.posts) + len(tree.tops)
            while graph.queue[ROOT] < math.inf:
                give_up_if(should_stop)
                if self.allowance <= 0:
                    proven_m = graph.queue[ROOT] if approximation == EXACT else 0
                    return TrackResult(None, max(least_m, proven_m), out_of_work=True)
                self.allowance -= continue_search(tree, graph, min(self.allowance, WORK_BETWEEN_POLLS))
                if graph.posts[-1]["state"] == CLOSED:
                    return TrackResult(_track_to_start(graph.posts), float(graph.posts[-1]["cost"]))
            least_m, leeway_m = longest_m, LEEWAY_GROWTH * leeway_m
        return TrackResult(None, least_m)

    def _posts(
        self, outlines: _Outlines, longest_m: float, should_stop: StopCheck
    ) -> tuple[Rows[Post], Rows[Cluster]]:
        """The posts that a track of at most `longest_m` could touch, and their clusters."""
        survey, radii, steps = self.survey, outlines.radii, outlines.steps
        reaches = survey.extents + radii / np.cos(steps / 2)
        near = np.flatnonzero(
            (radii > 0) & (self._way_via(survey.middles) - 2 * reaches * self._wind.scale <= longest_m)
        )
        owners, places, outward, half_turns = self._polygons(near, radii, steps)
        give_up_if(should_stop)
        size = np.array([survey.constraints.width, survey.constraints.depth])
        inside = (np.abs(places - size / 2) <= size / 2 + outlines.border_m).all(axis=1)
        kept = np.flatnonzero(inside & (self._way_via(places) <= longest_m))

        give_up_if(should_stop)
        posts = new_rows(Post, len(kept) + 2)
        stops = np.vstack([self._start, places[kept], self._goal])
        posts["x"], posts["y"] = stops.T
        posts["out_x"][1:-1], posts["out_y"][1:-1] = outward[kept].T
        posts["most_outward"][1:-1] = np.sin(half_turns[kept]) + TANGENT_TOLERANCE
        posts["cost"][1:] = math.inf
        posts["to_goal"] = self._wind.stretched_m(stops - self._goal)

        firsts = np.flatnonzero(np.diff(owners[kept], prepend=-1))
        circled = owners[kept][firsts]
        clusters = new_rows(Cluster, len(firsts) + 1)
        clusters["x"][:-1], clusters["y"][:-1] = survey.middles[circled].T
        clusters["radius"][:-1] = reaches[circled]
        stretched_m = reaches[circled] * (self._wind.scale - 1)  # the search takes each cluster for a circle
        clusters["to_goal"][:-1] = self._wind.stretched_m(survey.middles[circled] - self._goal) - stretched_m
        clusters["first"] = np.append(firsts, len(kept)) + 1
        clusters["end"] = np.append(clusters["first"][1:], len(posts))
        return posts, clusters

    def _graph(
        self,
        posts: Rows[Post],
        clusters: Rows[Cluster],
        radii: Floats,
        longest_m: float,
        approximation: Approximation,
    ) -> Graph:
        widest = max(self.survey.constraints.clearance, self.survey.constraints.margin) + TOLERANCE_M
        sight_m = math.inf
        if approximation.neighbors < len(clusters):
            area = 12 * clusters["x"].std() * clusters["y"].std()  # of an evenly filled rectangle
            sight_m = math.sqrt(area * approximation.neighbors / len(clusters) / math.pi)
        blockers = np.full(DIRECTIONS, NO_BLOCKER)
        return Graph(
            posts,
            clusters,
            radii,
            widest,
            new_queue(len(posts), 0, self._direct_m),
            blockers,
            (float(self._wind.stretch[0]), float(self._wind.stretch[1])),
            float(longest_m),
            approximation.heuristic_weight,
            sight_m,
        )

    def _polygons(self, obstacles: Ints, radii: Floats, steps: Floats) -> tuple[Ints, Floats, Floats, Floats]:
        """For each post: its obstacle, its place, its outward direction and half of its turn."""
        corners = self.survey.corners
        group, rank = enumerated(np.diff(corners.first)[obstacles])
        owners = obstacles[group]
        corner = corners.first[owners] + rank
        counts = np.ceil(corners.turn[corner] / steps[owners] * (1 - ROUNDING_SHARE)).astype(np.int64)
        group, rank = enumerated(counts)
        owners, corner = owners[group], corner[group]
        half_turns = corners.turn[corner] / counts[group] / 2
        angles = corners.facing[corner] + (2 * rank + 1) * half_turns
        outward = np.column_stack([np.cos(angles), np.sin(angles)])
        places = corners.places[corner] + outward * (radii[owners] / np.cos(half_turns))[:, None]
        return owners, places, outward, half_turns

    def _way_via(self, places: Floats) -> Floats:
        return self._wind.stretched_m(places - self._start) + self._wind.stretched_m(places - self._goal)


def _track_to_start(posts: Rows[Post]) -> Floats:
    chain = [len(posts) - 1]
    while chain[-1]:
        chain.append(int(posts["parent"][chain[-1]]))
    return np.column_stack([posts["x"][chain], posts["y"][chain]])
