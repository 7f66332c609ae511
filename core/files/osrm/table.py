"""The km and hours between positions, asked for in blocks."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from core.files.osrm.negative_cells import CellMender, Measure
from core.files.osrm.server import UNREADABLE, Refusal, Server
from core.geometry.arrays import Floats
from core.model.base import MAX_NUMBER
from core.model.distances import LonLat

FIRST_BLOCK_SIZE = 100  # the default limit of osrm-routed
FAR_FROM_ROAD_KM, OFF_THE_MAP_KM = 0.5, 10.0
OFF_ROAD_SPEED_KMH = 30.0


class RoadTable:
    """OSRM moves each position to its nearest road in silence, however far, so each gap is checked.

    A gap over `FAR_FROM_ROAD_KM` is added to the position's legs. Past `OFF_THE_MAP_KM` it has no legs.
    """

    def __init__(self, server: Server, positions: Sequence[LonLat]) -> None:
        self._server, self._positions = server, positions
        self.mender = CellMender(server)
        self.km: Floats = np.full((len(positions), len(positions)), np.nan)
        self.hours: Floats = self.km.copy()
        self.gap_km: Floats = np.zeros(len(positions))
        """From each position to its road. Infinite where the server found none."""

    def fetch(self, report: Callable[[float], None]) -> None:
        count = len(self._positions)
        size, top = min(FIRST_BLOCK_SIZE, count), 0
        while top < count:
            rows = range(top, min(top + size, count))
            try:
                for left in range(0, count, size):
                    report((top * count + left * len(rows)) / count**2)
                    self._fetch_block(rows, range(left, min(left + size, count)))
                top += size
            except Refusal as refusal:
                if refusal.code != "TooBig" or size == 1:
                    raise
                size //= 2
        np.fill_diagonal(self.km, 0)
        np.fill_diagonal(self.hours, 0)

    def _fetch_block(self, rows: Sequence[int], columns: Sequence[int]) -> None:
        rows, columns = ([i for i in side if math.isfinite(self.gap_km[i])] for side in (rows, columns))
        if not rows or not columns:
            return
        asked = [*rows, *columns]
        sources, destinations = range(len(rows)), range(len(rows), len(asked))
        query = (
            f"annotations=duration,distance&sources={_joined(sources)}&destinations={_joined(destinations)}"
        )
        try:
            answer = self._server.ask("table", (self._positions[index] for index in asked), query)
        except Refusal as refusal:
            # A server with a search radius refuses the whole block for one position that has no road.
            if refusal.code != "NoSegment" or not (lost := [i for i in set(asked) if not self._has_road(i)]):
                raise
            self.gap_km[lost] = math.inf
            self._fetch_block(rows, columns)
        else:
            self._store(rows, columns, answer)

    def _has_road(self, index: int) -> bool:
        try:
            self._server.ask("nearest", [self._positions[index]], "number=1")
        except Refusal as refusal:
            if refusal.code != "NoSegment":
                raise
            return False
        return True

    def _store(self, rows: Sequence[int], columns: Sequence[int], answer: dict[str, Any]) -> None:
        try:
            meters = _numbers(answer["distances"], len(rows), len(columns))
            seconds = _numbers(answer["durations"], len(rows), len(columns))
            row_gaps = gaps_km(answer["sources"], len(rows))
            column_gaps = gaps_km(answer["destinations"], len(columns))
        except UNREADABLE:
            raise self._server.failure("sent a table that cannot be read") from None
        for row, column in np.argwhere(np.minimum(meters, seconds) < 0).tolist():
            ends, at = (self._positions[rows[row]], self._positions[columns[column]]), (row, column)
            meters[at], seconds[at] = self.mender.mended(*ends, Measure(meters[at], seconds[at]))
        km, hours = meters / 1000, seconds / 3600
        for side, gaps in ((list(rows), row_gaps), (list(columns), column_gaps)):
            self.gap_km[side] = np.maximum(self.gap_km[side], gaps)
        off_road_km = _off_road_km(row_gaps)[:, None] + _off_road_km(column_gaps)
        no_road = np.isnan(km + hours)
        block = np.ix_(rows, columns)
        self.km[block] = np.where(no_road, np.nan, km + off_road_km).round(3)
        self.hours[block] = np.where(no_road, np.nan, hours + off_road_km / OFF_ROAD_SPEED_KMH).round(5)


def gaps_km(waypoints: Any, count: int) -> Floats:
    """How far the server moved each position. Raises one of `UNREADABLE` for a malformed answer."""
    gaps = _numbers([waypoint["distance"] for waypoint in waypoints], count) / 1000
    if np.isnan(gaps).any():
        raise ValueError("a waypoint has no distance")
    return gaps


def _numbers(values: Any, *shape: int) -> Floats:
    numbers = np.array(values, dtype=float)
    if numbers.shape != shape or (np.abs(numbers) > MAX_NUMBER).any():
        raise ValueError("not the numbers that were asked for")
    return numbers


def _off_road_km(gaps: Floats) -> Floats:
    return np.select([gaps > OFF_THE_MAP_KM, gaps > FAR_FROM_ROAD_KM], [np.nan, gaps], 0.0)


def _joined(indexes: range) -> str:
    return ";".join(map(str, indexes))
