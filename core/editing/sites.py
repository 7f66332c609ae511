"""Changing a project's sites without misaligning its matrix."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.editing.whereabouts import settled
from core.geography.highways.estimates import MAX_SITES, road_km
from core.geography.highways.shortest import FEW_SITES
from core.geometry.arrays import Floats
from core.geometry.roads import positions_of, straight_km
from core.model import Center, GreatCircleDistances, LegTable, MatrixDistances, Port, Project, Site
from core.model.distances import USUAL_CIRCUITY, uses_highways

FALLBACK_SPEED_KMH = 60.0
NEW_SITE = -1  # in place of an old row


def with_sites(
    project: Project,
    ports: Sequence[Port] | None = None,
    centers: Sequence[Center] | None = None,
    **changes: Any,
) -> Project:
    """The project with other ports or centers, and any further `changes`.

    A site keeps its legs if it stands where a site of its kind stood, so renaming and splitting cost
    nothing. Legs of a new or moved site are estimated and marked so, or measured if the project uses the
    highways and such sites are few (for more, see `highways.with_new_legs`).
    A lost port's trucks and services go.
    """
    new_ports = project.ports if ports is None else settled(project, project.ports, ports)
    new_centers = project.centers if centers is None else settled(project, project.centers, centers)
    port_ids = {port.id for port in new_ports}
    changes["trucks"] = tuple(
        truck.replace(available={id_: count for id_, count in truck.available.items() if id_ in port_ids})
        if truck.available and not truck.available.keys() <= port_ids
        else truck
        for truck in changes.get("trucks", project.trucks)
    )
    changes["services"] = [
        each for each in changes.get("services", project.services) if each.port in port_ids
    ]
    if uses_highways(project.distances) and len(new_ports) + len(new_centers) > MAX_SITES:
        changes["distances"] = GreatCircleDistances()
    elif isinstance(project.distances, MatrixDistances):
        changes["distances"] = _realigned(project, project.distances, (*new_ports, *new_centers))
    return project.replace(ports=new_ports, centers=new_centers, **changes)


def _realigned(project: Project, matrix: MatrixDistances, sites: Sequence[Site]) -> MatrixDistances:
    by_id = {(type(site), site.id, site.lon, site.lat): row for row, site in enumerate(project.sites)}
    by_place = {(type(site), site.lon, site.lat): row for row, site in enumerate(project.sites)}

    def old_row(site: Site) -> int:
        at_same_place = by_place.get((type(site), site.lon, site.lat), NEW_SITE)
        return by_id.get((type(site), site.id, site.lon, site.lat), at_same_place)

    old_rows = np.array([old_row(site) for site in sites], dtype=int)
    if np.array_equal(old_rows, np.arange(len(project.sites))):
        return matrix
    kept, fresh = np.flatnonzero(old_rows != NEW_SITE), np.flatnonzero(old_rows == NEW_SITE)
    positions = positions_of(sites)
    measured = uses_highways(matrix) and 0 < len(fresh) <= FEW_SITES
    if measured:
        fresh_km = np.vstack(list(road_km(positions, fresh)))
    else:
        fresh_km = straight_km(positions[fresh, None], positions[None], matrix.on_plane)
        fresh_km *= 1.0 if matrix.on_plane else USUAL_CIRCUITY
    estimated = np.isin(old_rows, matrix.estimated) | ((old_rows == NEW_SITE) & (not measured))

    def follow(table: LegTable, guess: Floats) -> LegTable:
        old = table.array.copy()
        np.fill_diagonal(old, 0)  # two parts of a split center are joined by this cell
        values = np.zeros((len(sites), len(sites)))
        values[np.ix_(kept, kept)] = old[np.ix_(old_rows[kept], old_rows[kept])]
        values[fresh, :], values[:, fresh] = guess, guess.T
        return LegTable(values)

    speed_kmh = project.trucks[0].speed_kmh if project.trucks else FALLBACK_SPEED_KMH
    places = {(site.lon, site.lat) for site in sites}
    return matrix.replace(
        km=follow(matrix.km, fresh_km),
        hours=None if matrix.hours is None else follow(matrix.hours, fresh_km / speed_kmh),
        estimated=np.flatnonzero(estimated).tolist(),
        shapes=[shape for shape in matrix.shapes if shape.start in places and shape.end in places],
    )
