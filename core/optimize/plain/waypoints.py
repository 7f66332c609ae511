"""One flight as keys in [0, 1]: three for each inner waypoint."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.course import Course, Draping
from core.optimize.flights.rules import Verdicts, judge

STRAIGHT_AND_HIGH = (0.5, 0.5, 1.0)
"""A waypoint's keys along the straight line, across it and upward."""
GREATEST_PULL = 0.15  # of the straight line's length plus the ceiling
HEIGHT_POWER = 3  # so that most keys mean a height near the ceiling, where there are the fewest obstacles
STRAIGHT_M = 1e-9


class FlightEncoding:
    """Each waypoint pulls the straight line sideways like a string, and the pulls add up.

    So one key moves the whole flight around an obstacle, and random keys give a curve instead of a zigzag.
    """

    def __init__(self, course: Course, waypoints: int) -> None:
        self._limits, self._draping = course.constraints, Draping(course, waypoints)
        self.origin = np.tile(STRAIGHT_AND_HIGH, waypoints)
        way = course.ends[1, :2] - course.ends[0, :2]
        length_m = float(np.hypot(*way))
        east, north = way / length_m if length_m else (1.0, 0.0)
        self._stretch = way / (waypoints + 1)
        self._pull = np.array([-north, east]) * GREATEST_PULL * (length_m + self._limits.ceiling)
        shares = np.linspace(0, 1, waypoints + 2)[1:-1]
        self._following = np.minimum(shares / shares[:, None], (1 - shares) / (1 - shares[:, None]))
        """The share of one waypoint's pull (the row) by which another moves."""

    def flights(self, keys: Floats) -> Floats:
        """Individuals x points x 3."""
        along, across, upward = np.moveaxis(keys.reshape(len(keys), -1, len(STRAIGHT_AND_HIGH)), -1, 0)
        limits, points = self._limits, np.repeat(self._draping.straight[None], len(keys), axis=0)
        shifts = np.multiply.outer(along - 0.5, self._stretch)
        shifts += np.multiply.outer((2 * across - 1) @ self._following, self._pull)
        points[:, 1:-1, :2] = (points[:, 1:-1, :2] + shifts).clip(0, (limits.width, limits.depth))
        points[:, 1:-1, 2] = limits.ceiling - (1 - upward) ** HEIGHT_POWER * (limits.ceiling - limits.lowest)
        return self._draping.flights(points)

    def judge(self, keys: Floats) -> Verdicts:
        return judge(self._limits, self.flights(keys))

    def points(self, keys: Floats) -> Floats:
        """One flight. Of the pieces that terrain cuts its legs into, those in one line are joined again."""
        points = self.flights(keys[None])[0]
        if self._limits.ground.flat:
            return np.asarray(points)
        bends = np.abs(np.diff(points, 2, axis=0)).max(axis=1) > STRAIGHT_M
        return np.asarray(points[[True, *bends, True]])
