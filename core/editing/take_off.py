"""Setting or moving the take-off, from which every window counts its hours."""

import math
from datetime import datetime, time, timedelta
from itertools import accumulate
from typing import Literal

from core.model import Center, Departure, Project

DAY_H = 24.0

Kept = Literal["dates", "times of day", "hours"]
"""What the windows keep. With "times of day" they move by whole days, as the take-off's date does."""


def with_take_off(project: Project, departure: Departure, kept: Kept) -> Project:
    """Where there was no take-off, times of day were counted from midnight."""
    if kept == "hours":
        return project.replace(departure=departure)
    old = project.departure
    days = (departure.at.date() - old.at.date()).days if old and kept == "times of day" else 0
    centers = [with_windows_recounted(center, old, departure, days) for center in project.centers]
    return project.replace(departure=departure, centers=centers)


def without_take_off(project: Project) -> Project:
    """Opening hours go with it. The windows keep their hours."""
    ports, centers = ([s.replace(open=None) for s in sites] for sites in (project.ports, project.centers))
    return project.replace(departure=None, ports=ports, centers=centers)


def with_windows_recounted(center: Center, old: Departure | None, new: Departure, days: int) -> Center:
    """The same times on the center's clock, `days` later, counted from `new` and not from `old`."""
    if center.acceptable_h is None or center.expected_h is None or (old == new and not days):
        return center

    def recounted(hour: float) -> float:
        zone, midnight = center.time_zone, datetime.combine(new.at, time())
        clock = old.clock(hour, zone) if old else Departure(at=midnight).clock(hour)
        try:
            return new.hour(clock.replace(tzinfo=None) + timedelta(days), zone) if clock else hour
        except OverflowError:
            return hour

    edges = (center.acceptable_h[0], *center.expected_h, center.acceptable_h[1])
    # The hour that summer time skips or repeats could put the edges out of order.
    opens, start, end, closes = accumulate(map(recounted, edges), max)
    return center.replace(acceptable_h=(opens, closes), expected_h=(start, end))


def on_next_open_day(project: Project, center: Center, ready_h: float) -> Center:
    """Its windows move by whole days, if they are over when the goods are ready."""
    if project.departure is None or center.acceptable_h is None:
        return center
    days = math.floor((ready_h - center.acceptable_h[1]) / DAY_H) + 1
    return with_windows_recounted(center, project.departure, project.departure, max(days, 0))


def may_be_times_of_day(project: Project) -> bool:
    """Whether there are windows, and each opens on the first day and lasts a day at most."""
    windows = [center.acceptable_h for center in project.centers if center.acceptable_h]
    return bool(windows) and all(0 <= start < DAY_H and end - start <= DAY_H for start, end in windows)
