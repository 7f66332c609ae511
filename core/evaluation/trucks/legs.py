"""The km and hours of routes' legs."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from core.geometry.roads import roads_of
from core.model import Project, Route


class Leg(NamedTuple):
    start: int
    end: int
    """Rows of `Project.sites`."""
    km: float
    hours: float
    missing: bool
    """There is no road. The figures are then estimates, which keep the totals finite."""


def legs_of(project: Project, routes: Sequence[Route]) -> list[list[Leg]]:
    """For each route. Measuring all of them at once is several times faster than one by one."""
    starts, ends, speeds_kmh, counts = [], [], [], []
    for route in routes:
        rows = [project.port_row[route.port], *(project.center_row[stop] for stop in route.stops)]
        rows += rows[:1] if project.rules.return_to_port else []
        starts += rows[:-1]
        ends += rows[1:]
        counts.append(len(rows) - 1)
        speeds_kmh += [project.truck_by_id[route.truck].speed_kmh] * counts[-1]
    roads, pairs = roads_of(project), np.array([starts, ends], dtype=int)
    km = roads.km(*pairs)
    if (missing := np.isnan(km)).any():
        km = np.where(missing, roads.guessed_km(*pairs), km)
    hours = km / speeds_kmh
    if (measured := roads.measured_hours(*pairs)) is not None:
        hours = np.where(np.isnan(measured), hours, measured)
    legs = map(Leg._make, zip(starts, ends, km.tolist(), hours.tolist(), missing.tolist(), strict=True))
    return [list(islice(legs, count)) for count in counts]
