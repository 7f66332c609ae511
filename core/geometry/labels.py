"""Placing labels on a picture so that none covers another, or a marker."""

import math
from collections.abc import Iterable

import numpy as np

from core.geometry.arrays import Bools, Floats
from core.geometry.lines import points_along, reach_along

Corner = tuple[float, float]
"""Of a label: the one with the least x and y."""
Size = tuple[float, float]

WIDEST_AREA_NAME = 1.7  # as a share of the area's width
AREA_STEPS = (
    (0, 0),
    (0, -0.5),
    (0, 0.5),
    (0, -1),
    (0, 1),
    (-1, 0),
    (1, 0),
    (-1, -1),
    (1, 1),
    (1, -1),
    (-1, 1),
)
AREA_LEEWAY = 0.14  # of its width
SAME_PLACE = 8  # in heights of a label: a site this close to a town of its name stands for that town


class LabelRoom:
    """Which cells of a picture are taken, and which are crossed by a line that is better left uncovered."""

    def __init__(self, width: float, height: float, cell: float) -> None:
        self._size, self._cell = (width, height), cell
        self._taken = np.zeros((int(width / cell) + 1, int(height / cell) + 1), bool)
        self._crossed = np.zeros_like(self._taken)
        self._lettered = np.zeros_like(self._taken)
        self._site_names: list[tuple[str, float, float]] = []

    def reserve(self, corner: Corner, size: Size) -> None:
        self._cells(self._taken, corner, size)[:] = True
        self._cells(self._lettered, corner, size)[:] = True

    def reserve_around(self, x: float, y: float, radius: float) -> None:
        """For a marker."""
        self._cells(self._taken, (x - radius, y - radius), (2 * radius, 2 * radius))[:] = True

    def reserve_around_all(self, points: Floats, radii: Floats) -> None:
        """As `reserve_around`, for thousands of markers at once."""
        low, high = (
            np.clip(np.round((points + side * radii[:, None]) / self._cell), 0, self._taken.shape).astype(int)
            for side in (-1, 1)
        )
        # Each square adds one at two of its corners and takes one at the others. Sums then fill it.
        corners = np.zeros(np.add(self._taken.shape, 1), np.int32)
        for xs, ys, sign in ((low, low, 1), (high, high, 1), (low, high, -1), (high, low, -1)):
            np.add.at(corners, (xs[:, 0], ys[:, 1]), np.int32(sign))
        self._taken |= corners.cumsum(0, np.int32).cumsum(1, np.int32)[:-1, :-1] > 0

    def avoid(self, line: Floats) -> None:
        """The line must already be cut to about the picture."""
        reached = reach_along(line)
        points = points_along(line, reached, np.arange(0, reached[-1], self._cell))
        cells = (points[((points >= 0) & (points < self._size)).all(axis=1)] / self._cell).astype(int)
        self._crossed[cells[:, 0], cells[:, 1]] = True

    def name_site(self, x: float, y: float, gap: float, name: str, size: Size) -> Corner | None:
        """On the side of a marker that covers the least of any line."""
        if corner := self._take(_around(x, y, gap, size), size, over_lines=True):
            self._site_names.append((name, x, y))
        return corner

    def name_anyway(self, x: float, y: float, gap: float, name: str, size: Size) -> Corner | None:
        """For the few that must be named: it may cover markers, but still no other label."""
        markers, self._taken = self._taken, self._lettered.copy()
        corner = self.name_site(x, y, gap, name, size)
        self._taken |= markers
        return corner

    def name_town(self, x: float, y: float, radius: float, name: str, size: Size) -> Corner | None:
        """Only with air around it, and clear of the lines. Its dot takes room too."""
        air = size[1] / 2
        if not self._is_free((x - air, y - air), (2 * air, 2 * air)) or any(
            name in text and math.hypot(x - site_x, y - site_y) < SAME_PLACE * size[1]
            for text, site_x, site_y in self._site_names
        ):
            return None
        if corner := self._take(_around(x, y, radius + 1.5, size)[:4], size, over_lines=False):
            self.reserve((corner[0] - air, corner[1] - air), (size[0] + 2 * air, size[1] + 2 * air))
            self.reserve_around(x, y, air)
        return corner

    def name_area(self, x: float, y: float, width: float, size: Size) -> Corner | None:
        """On its middle, or a little off it."""
        left, low, leeway = x - size[0] / 2, y - size[1] / 2, AREA_LEEWAY * width
        corners = [(left + leeway * across, low + leeway * up) for across, up in AREA_STEPS]
        corner = self._take(corners, size, over_lines=False) if size[0] < WIDEST_AREA_NAME * width else None
        if corner:
            self.reserve((corner[0] - size[1] / 2, corner[1]), (size[0] + size[1], size[1]))
        return corner

    def _take(self, corners: Iterable[Corner], size: Size, over_lines: bool) -> Corner | None:
        best, least = None, math.inf if over_lines else 1
        for corner in corners:
            if self._is_free(corner, size):
                if (covered := int(np.count_nonzero(self._cells(self._crossed, corner, size)))) < least:
                    best, least = corner, covered
                if not covered:
                    break
        if best:
            self.reserve(best, size)
        return best

    def _is_free(self, corner: Corner, size: Size) -> bool:
        inside = 0 <= corner[0] <= self._size[0] - size[0] and 0 <= corner[1] <= self._size[1] - size[1]
        return inside and not np.count_nonzero(self._cells(self._taken, corner, size))

    def _cells(self, grid: Bools, corner: Corner, size: Size) -> Bools:
        (x, y), cell = corner, self._cell
        right, top = round((x + size[0]) / cell), round((y + size[1]) / cell)
        return grid[max(0, round(x / cell)) : max(0, right), max(0, round(y / cell)) : max(0, top)]


def _around(x: float, y: float, gap: float, size: Size) -> list[Corner]:
    """A marker's four sides, then its four corners."""
    width, height = size
    left, right, middle = x - gap - width, x + gap, x - width / 2
    return [
        (right, y - height / 2), (left, y - height / 2), (middle, y - gap - height), (middle, y + gap),
        (right, y - height), (right, y), (left, y - height), (left, y),
    ]  # fmt: skip
