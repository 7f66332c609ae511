"""Windows against the take-off, and against the time that it takes to get there."""

from collections.abc import Mapping
from statistics import median
from zoneinfo import ZoneInfo

import numpy as np

from core.editing.sites import FALLBACK_SPEED_KMH
from core.evaluation.air import gateways_of
from core.evaluation.wording import time_text
from core.files.sheets.cells import quoted, rows_named
from core.files.sheets.columns.amounts import unit_key, unit_options
from core.files.sheets.columns.roles import WINDOW_NAMES
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.geometry.roads import positions_of, straight_km
from core.model import Center, MatrixDistances, Project

# Windows with no unit look like minutes if they end after this, and this many times the longest trip.
LATE_H, LATE_TRIPS = 48.0, 3.0
LATEST_OPENING_H = 14 * 24.0


def first_ready_h(project: Project) -> float:
    return min((way.ready_h for way in gateways_of(project).values()), default=0.0)


def check_windows(table: SheetTable, project: Project, centers: Mapping[int, Center]) -> None:
    """`project` is the one after the import, and `centers` are by row."""
    found = table.found
    windows = {row: center.acceptable_h for row, center in centers.items() if center.acceptable_h}
    key = next((key for key in table.column if unit_key(key) in WINDOW_NAMES), None)
    if not windows or key is None:
        return

    def described(rows: list[int]) -> str:
        start, end = (time_text(project, hour) for hour in windows[rows[0]])
        label = quoted(centers[rows[0]].label)
        return f"{rows_named(rows).capitalize()}: the window of {label}, {start} to {end},"

    earliest = dict(zip(centers, _earliest_h(project, list(centers.values())), strict=True))
    over = [row for row, (_, end) in windows.items() if end <= 0]
    missed = [row for row, (_, end) in windows.items() if 0 < end < earliest[row]]
    for rows, verdict in (
        (over, "is over before take-off"),
        (missed, "closes before any truck can be there"),
    ):
        if rows:
            movable = (
                found.choices.clock_times
                and found.departure
                and windows[rows[0]][1] <= first_ready_h(project)
            )
            options = found.options("next_day", {"It means a later day": True}) if movable else ()
            found.doubt(f"{described(rows)} {verdict}.", rows, options)
    late_h = max(LATE_H, LATE_TRIPS * max(*earliest.values(), _crossing_h(project)))
    if unit_key(key) in table.assumed_units and median(end for _, end in windows.values()) > late_h:
        rows = [row for row, (_, end) in windows.items() if end > late_h]
        found.doubt(
            f"{described(rows)} is late for trips this short. Are these hours?",
            rows,
            unit_options(table, key),
        )
    elif rows := [row for row, (start, _) in windows.items() if start > max(late_h, LATEST_OPENING_H)]:
        found.doubt(f"{described(rows)} opens {windows[rows[0]][0] / 24:,.0f} days after take-off.", rows)


def _speed_kmh(project: Project) -> float:
    return max((truck.speed_kmh for truck in project.trucks), default=FALLBACK_SPEED_KMH)


def _earliest_h(project: Project, centers: list[Center]) -> list[float]:
    """By the straight line and the fastest truck. Measured driving times may beat even that."""
    if not project.ports or (
        isinstance(project.distances, MatrixDistances) and project.distances.hours is not None
    ):
        return [first_ready_h(project)] * len(centers)
    ways = gateways_of(project).values()
    km = straight_km(
        positions_of(way.port for way in ways)[:, None], positions_of(centers)[None], project.on_plane
    )
    ready = np.array([way.ready_h for way in ways])
    return list((ready[:, None] + km / _speed_kmh(project)).min(axis=0))


def _crossing_h(project: Project) -> float:
    """From one corner of the centers to the other."""
    points = positions_of(project.centers)
    return float(straight_km(points.min(axis=0), points.max(axis=0), project.on_plane)) / _speed_kmh(project)


def check_clocks(found: Findings, centers: Mapping[int, Center]) -> None:
    """The take-off's clock is not that of every center."""
    if not (departure := found.departure) or found.choices.local_windows is False:
        return
    own = ZoneInfo(departure.time_zone).utcoffset(departure.at)
    zones = {row: each.time_zone for row, each in centers.items() if each.time_zone}
    read_so = sorted(zones.keys() & found.rows_on_take_offs_clock)
    if rows := [row for row in read_so if ZoneInfo(zones[row]).utcoffset(departure.at) != own]:
        text = f"Windows were read on the clock of take-off, {departure.time_zone}, even in {zones[rows[0]]}."
        found.doubt(text, rows, found.options("local_windows", {"They are local times": True}))
