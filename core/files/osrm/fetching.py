"""A project with roads from a server. The project passed in is never changed."""

from collections.abc import Callable

import numpy as np

from core.editing.road_notices import Measured, Report, outdated_notices, require_globe
from core.evaluation.wording import counted
from core.files.osrm.notices import estimate_notices, gap_notices
from core.files.osrm.server import FetchCancelled, RequestLimits, Server
from core.files.osrm.shapes import fetch_shape
from core.files.osrm.table import OFF_THE_MAP_KM, RoadTable
from core.geometry.roads import legs_without_shape
from core.model import InputError, LegTable, MatrixDistances, Project

MAX_SITES = 6_000  # a larger matrix would make a project file too large to open
TABLE_SHARE = 0.7  # of the progress, when there are shapes to fetch too
USUAL_LIMITS = RequestLimits()


def fetch_roads(
    project: Project,
    server_url: str,
    report: Report,
    should_stop: Callable[[], bool],
    limits: RequestLimits = USUAL_LIMITS,
) -> Measured | None:
    """Measure every leg, and store the shapes of those that the saved plans use.

    `report` gets the share done and a line of text. Gives None if cancelled; a failure raises `InputError`.
    """
    server = Server(server_url, should_stop, limits)
    _check_sites(project)
    share = TABLE_SHARE if any(plan.routes for plan in project.plans) else 1.0
    try:
        measured = _with_matrix(project, server, lambda done, text: report(done * share, text))
        shaped = _with_shapes(
            measured.project, server, lambda done, text: report(share + done * (1 - share), text)
        )
    except FetchCancelled:
        return None
    return Measured(shaped.project, (*measured.notices, *shaped.notices, *outdated_notices(shaped.project)))


def fetch_shapes(
    project: Project,
    server_url: str,
    report: Report,
    should_stop: Callable[[], bool],
    limits: RequestLimits = USUAL_LIMITS,
) -> Measured | None:
    """Add the shapes that legs of the saved plans lack. Distances stay as they are."""
    server = Server(server_url, should_stop, limits)
    require_globe(project)
    try:
        return _with_shapes(project, server, report)
    except FetchCancelled:
        return None


def _check_sites(project: Project) -> None:
    require_globe(project)
    if len(project.sites) < 2:
        raise InputError("There are no legs to measure. Add ports and centers first.")
    if len(project.sites) > MAX_SITES:
        raise InputError(f"Roads can be fetched for up to {MAX_SITES:,} sites, not {len(project.sites):,}.")


def _with_matrix(project: Project, server: Server, report: Report) -> Measured:
    # Sites that share a position, as the parts of a split center do, are measured once.
    places = {place: row for row, place in enumerate(dict.fromkeys((s.lon, s.lat) for s in project.sites))}
    table = RoadTable(server, list(places))
    table.fetch(lambda done: report(done, f"Measuring roads between {counted(len(project.sites), 'site')}"))
    if (table.gap_km > OFF_THE_MAP_KM).all():
        raise server.failure(
            f"has no road within {OFF_THE_MAP_KM:g} km of any site, so its map seems to be of another region"
        )
    rows = [places[site.lon, site.lat] for site in project.sites]
    cells = np.ix_(rows, rows)
    matrix = MatrixDistances(
        km=LegTable(table.km[cells]), hours=LegTable(table.hours[cells]), source="server"
    )
    notices = [
        *gap_notices(project, matrix.km.array, table.gap_km[rows]),
        *estimate_notices(project, list(table.mender.estimated)),
    ]
    return Measured(project.replace(distances=matrix), tuple(notices))


def _with_shapes(project: Project, server: Server, report: Report) -> Measured:
    if not isinstance(matrix := project.distances, MatrixDistances):
        raise InputError("Road shapes are stored with a distance matrix. Fetch the road distances first.")
    legs, shapes, notices = legs_without_shape(project), [], []
    labels = {(site.lon, site.lat): site.label for site in project.sites}
    for done, (start, end) in enumerate(legs):
        report(done / len(legs), f"Tracing road {done + 1:,} of {len(legs):,}")
        if shape := fetch_shape(server, start, end):
            shapes.append(shape)
        else:
            notices.append(
                f"The server has no road from {labels[start]} to {labels[end]}; it is drawn straight."
            )
    report(1.0, "Done")
    if shapes:
        project = project.replace(distances=matrix.replace(shapes=(*matrix.shapes, *shapes)))
    return Measured(project, tuple(notices))
