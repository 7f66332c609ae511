"""Making a project's matrix from the legs that a sheet gives and those that it had."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.editing.sites import FALLBACK_SPEED_KMH
from core.evaluation.wording import counted
from core.files.sheets.cells import listed, quoted
from core.files.sheets.findings import Findings
from core.files.sheets.sense.legs import check_legs
from core.geometry.arrays import Bools, Floats
from core.geometry.roads import roads_of
from core.model import InputError, MatrixDistances, Project


class GivenLegs(NamedTuple):
    tables: dict[str, Floats]
    """Under "km", "h" or both, by site row, with NaN for no value."""
    stated: Bools
    """The legs that the sheet speaks of, if only to say that there is no road."""
    covered: Bools
    """The sites that it names."""
    sheet_row: Callable[[int, int], int]
    """Of the leg from one site to another."""


def with_legs(found: Findings, legs: GivenLegs) -> Project | None:
    project, size = found.project, len(legs.covered)
    elsewhere = ~np.eye(size, dtype=bool)
    to_estimate = _settle_odd_legs(found, legs)
    _mirror(found, legs, elsewhere)
    road = np.logical_or.reduce([to_estimate, *(~np.isnan(t) for t in legs.tables.values())]) & elsewhere
    if not road.any():
        raise InputError("The matrix has no values.")
    what = " and ".join("distances" if base == "km" else "driving times" for base in legs.tables)
    found.summary = f"{what} for {counted(int(road.sum()), 'leg')}"
    if closed := int((~road & elsewhere & np.outer(legs.covered, legs.covered)).sum()):
        found.notice(f"There is no value, and so no road, for {counted(closed, 'leg')}.")
    estimated = _estimated_sites(found, legs)
    if found.blocked:
        return None
    road[estimated, :] = road[:, estimated] = True
    return project.replace(distances=_matrix(found, legs, road, estimated))


def _matrix(found: Findings, legs: GivenLegs, road: Bools, estimated: list[int]) -> MatrixDistances:
    project, size = found.project, len(legs.covered)
    old = project.distances if isinstance(project.distances, MatrixDistances) else None
    km, hours = legs.tables.get("km"), legs.tables.get("h")
    measured = road & ~np.eye(size, dtype=bool) & np.outer(legs.covered, legs.covered)
    if old and (km is None or (hours is None and old.hours is not None)):
        found.notice(
            f"The {'distances' if km is None else 'driving times'} of the project's matrix were kept."
        )
        km = old.km.array if km is None else km
        hours = old.hours.array if hours is None and old.hours is not None else hours
        estimated = sorted({*estimated, *old.estimated})
    elif km is None:
        found.notice(
            "The sheet has times alone, so the km come from straight lines until distances are imported."
        )
    roads, rows = roads_of(project), np.arange(size)
    guess_km = (roads.guessed_km if old else roads.km)(rows[:, None], rows[None])
    for table, name in ((km, "distance"), (hours, "driving time")):
        if table is not None and (gaps := int((np.isnan(table) & measured).sum())):
            found.notice(f"The {name} was estimated for {counted(gaps, 'leg')} that had none.")
    km = _completed(guess_km if km is None else km, guess_km, road)
    speed_kmh = project.trucks[0].speed_kmh if project.trucks else FALLBACK_SPEED_KMH
    return MatrixDistances.checked(
        km=km,
        hours=None if hours is None else _completed(hours, km / speed_kmh, road),
        on_plane=project.on_plane,
        estimated=estimated,
        shapes=old.shapes if old and "km" not in legs.tables else (),
    )


def _settle_odd_legs(found: Findings, legs: GivenLegs) -> Bools:
    """Takes out the values that only stand for "none", and gives the legs that are to be estimated."""
    odd = check_legs(found, legs.tables, legs.sheet_row, legs.stated)
    if found.choices.odd_legs == "keep":
        return np.zeros_like(odd)
    for table in legs.tables.values():
        table[odd] = np.nan
    if found.choices.odd_legs == "no-road":
        return np.zeros_like(odd)
    for table in legs.tables.values():
        table[odd] = table.T[odd]  # the way back is the best estimate, as in a triangle padded with zeros
    return odd


def _completed(table: Floats, guess: Floats, road: Bools) -> Floats:
    result = np.where(road, np.where(np.isnan(table), guess, table), np.nan)
    np.fill_diagonal(result, 0.0)
    return result


def _mirror(found: Findings, legs: GivenLegs, elsewhere: Bools) -> None:
    """A triangle, or a list with each pair once, means the same both ways."""
    both_ways = found.choices.both_ways
    if both_ways is None and (both_ways := not (legs.stated & legs.stated.T & elsewhere).any()):
        found.notice("No leg is given in both directions, so each was taken to hold both ways.")
    for table in legs.tables.values() if both_ways else ():
        table[~legs.stated] = table.T[~legs.stated]


def _estimated_sites(found: Findings, legs: GivenLegs) -> list[int]:
    missing: list[int] = np.flatnonzero(~legs.covered).tolist()
    if not missing:
        return []
    names = listed([quoted(found.project.sites[row].label) for row in missing])
    text = f"The matrix lacks {counted(len(missing), 'site')}: {names}."
    if found.choices.missing_sites is None:
        answers = {"Estimate their legs from straight lines": "estimate", "They have no roads": "no-road"}
        found.ask("missing_sites", text, answers)
    else:
        found.notice(text)
    return missing if found.choices.missing_sites == "estimate" else []
