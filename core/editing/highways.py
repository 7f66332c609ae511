"""Giving a project the distances and shapes of the built-in highways."""

from collections.abc import Callable, Iterator

import numpy as np

from core.editing.road_notices import Measured, Report, outdated_notices, require_globe, site_notices
from core.evaluation.wording import counted
from core.geography.highways.access import access_from
from core.geography.highways.estimates import MAX_SITES, road_km, typical_circuity
from core.geography.highways.tracing import trace
from core.geography.lands import AT_SEA
from core.geometry.arrays import Floats, Ints
from core.geometry.roads import legs_without_shape, positions_of
from core.model import GreatCircleDistances, InputError, LegTable, MatrixDistances, Project, RoadShape
from core.model.distances import USUAL_CIRCUITY, uses_highways

REMOTE_KM = 50.0
TABLE_SHARE = 0.7  # of the progress, when there are shapes to trace too


def with_highways(project: Project, report: Report, should_stop: Callable[[], bool]) -> Measured | None:
    """Measure every leg, and store the shapes of those that the saved plans use. Gives None if cancelled."""
    require_globe(project)
    sites = len(project.sites)
    if sites > MAX_SITES:
        return _with_typical_circuity(project)
    share = TABLE_SHARE if any(plan.routes for plan in project.plans) else 1.0
    km = np.zeros((sites, sites))
    if not _measure(
        project, km, np.arange(sites), lambda done, text: report(done * share, text), should_stop
    ):
        return None
    measured = project.replace(distances=MatrixDistances(km=LegTable(km), source="highways"))
    shaped = with_highway_shapes(
        measured, lambda done, text: report(share + done * (1 - share), text), should_stop
    )
    return shaped and Measured(
        shaped.project, (*_site_notices(project, km), *shaped.notices, *outdated_notices(shaped.project))
    )


def awaits_highways(project: Project) -> bool:
    """Whether sites came in such numbers that their legs were only estimated."""
    matrix = project.distances
    return isinstance(matrix, MatrixDistances) and uses_highways(matrix) and bool(matrix.estimated)


def with_new_legs(project: Project, report: Report, should_stop: Callable[[], bool]) -> Measured | None:
    """Measure the legs that await it, and keep all others. Gives None if cancelled."""
    matrix = project.distances
    if not isinstance(matrix, MatrixDistances) or not awaits_highways(project):
        return Measured(project, ())
    km = matrix.km.array.copy()
    if not _measure(project, km, np.array(matrix.estimated), report, should_stop):
        return None
    measured = project.replace(distances=matrix.replace(km=LegTable(km), estimated=()))
    return Measured(measured, tuple(_site_notices(project, km)))


def with_highway_shapes(project: Project, report: Report, should_stop: Callable[[], bool]) -> Measured | None:
    """Add the shapes that legs of the saved plans lack. Distances stay as they are."""
    require_globe(project)
    if not isinstance(matrix := project.distances, MatrixDistances):
        raise InputError("Road shapes are stored with a distance matrix. Get the road distances first.")
    legs, shapes, ferries = legs_without_shape(project), [], dict[str, None]()
    for done, (start, end) in enumerate(legs):
        if should_stop():
            return None
        report(done / len(legs), f"Tracing road {done + 1:,} of {len(legs):,}")
        way = trace(start, end)
        shapes.append(RoadShape(start=start, end=end, points=(start, *way.points, end)))
        ferries |= dict.fromkeys(crossing.label for crossing in way.crossings if crossing.is_booked)
    notices = [
        f"Saved plans take the {name}, which counts as road, with no fare or wait." for name in ferries
    ]
    shaped = project.replace(distances=matrix.replace(shapes=(*matrix.shapes, *shapes)))
    return Measured(shaped, tuple(notices))


def _measure(
    project: Project, km: Floats, rows: Ints, report: Report, should_stop: Callable[[], bool]
) -> bool:
    """Fills these rows and columns of `km`, unless it is cancelled."""
    done, text = 0, f"Measuring the roads of {counted(len(rows), 'site')}"
    report(0.0, text)
    for block in road_km(positions_of(project.sites), rows):
        if should_stop():
            return False
        filled, done = rows[done : done + len(block)], done + len(block)
        km[filled, :], km[:, filled] = block, block.T
        report(done / len(rows), text)
    return True


def _with_typical_circuity(project: Project) -> Measured:
    circuity = typical_circuity(positions_of(project.sites))
    changed = project.replace(distances=GreatCircleDistances(circuity=circuity))
    notice = (
        f"A table of all legs is kept for up to {MAX_SITES:,} sites, not {len(project.sites):,}. Legs are "
        f"straight lines × {circuity:g} instead, which is what the highways give for a sample of these "
        "sites. They take no account of the sea."
    )
    return Measured(changed, (notice, *outdated_notices(changed)))


def _site_notices(project: Project, km: Floats) -> Iterator[str]:
    access = access_from(positions_of(project.sites))
    gaps = access.km[:, 0] / USUAL_CIRCUITY
    lost = dict.fromkeys(np.flatnonzero(access.land == AT_SEA).tolist(), "lies in the sea")
    remote = {
        row: f"is {gap:,.0f} km from a highway junction. That stretch is a straight line × {USUAL_CIRCUITY}."
        for row, gap in enumerate(gaps.tolist())
        if REMOTE_KM < gap < np.inf
    }
    remote |= dict.fromkeys(np.flatnonzero(np.isinf(gaps)).tolist(), "has no built-in highway within reach.")
    return site_notices(project, km, lost, remote)
