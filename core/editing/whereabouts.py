"""What follows from where a site stands: its time zone, and the mark of a town's middle."""

from collections.abc import Sequence
from functools import cache
from itertools import compress, count
from operator import attrgetter, is_not
from typing import TypeVar

from core.geography.places.towns import towns_around
from core.geometry.roads import positions_of
from core.model import Project, Site
from core.model.distances import uses_highways

SiteType = TypeVar("SiteType", bound=Site)


def settled(project: Project, old: Sequence[SiteType], new: Sequence[SiteType]) -> tuple[SiteType, ...]:
    """`new`, with what follows for each site that was added or moved.

    A project that keeps one clock for all sites goes on so, but for opening hours, which are local. A zone
    that the user chose stays.
    """
    if project.on_plane or not (fresh := _fresh_rows(old, new)):
        return tuple(new)
    if len(old) == len(new) and all(_stands_as(old[row], new[row]) for row in fresh):
        return tuple(new)
    by_id, sites = dict(zip(map(attrgetter("id"), old), old, strict=True)), list(new)
    places = cache(lambda: set(map(attrgetter("lon", "lat"), old)))
    has_zones = uses_highways(project.distances) or any(map(attrgetter("time_zone"), project.sites))
    unzoned = []
    for row in fresh:
        site = sites[row]
        before = by_id.get(site.id)
        if before and (before.lon, before.lat) != (site.lon, site.lat):
            sites[row] = site = _moved(before, site)
        if (has_zones or site.open) and site.time_zone is None and (site.lon, site.lat) not in places():
            unzoned.append(row)
    for row, zone in zip(unzoned, _zones([sites[row] for row in unzoned]), strict=True):
        sites[row] = sites[row].replace(time_zone=zone)
    return tuple(sites)


def _fresh_rows(old: Sequence[Site], new: Sequence[Site]) -> list[int]:
    if len(old) == len(new):  # most edits keep the order, which is quicker to compare
        rows = list(compress(count(), map(is_not, old, new)))
        kept = {id(old[row]) for row in rows}
    else:
        rows, kept = list(range(len(new))), set(map(id, old))
    return [row for row in rows if id(new[row]) not in kept]


def _stands_as(before: Site, site: Site) -> bool:
    return (before.id, before.lon, before.lat) == (site.id, site.lon, site.lat)


def _moved(before: SiteType, site: SiteType) -> SiteType:
    if site.town_middle and site.town_middle == before.town_middle:
        site = site.replace(town_middle="")
    if site.time_zone and site.time_zone == before.time_zone == _zones([before])[0]:
        site = site.replace(time_zone=_zones([site])[0])
    return site


def _zones(sites: Sequence[Site]) -> list[str]:
    return [town.time_zone for town in towns_around(positions_of(sites))] if sites else []
