"""The clock that a site's opening hours are read on."""

from collections.abc import Sequence

import numpy as np

from core.model import Project, Site


def local_zones(project: Project, positions: Sequence[tuple[float, float]]) -> list[str | None]:
    """The time zone at each position. A plane has none."""
    if project.on_plane or not positions:
        return [None] * len(positions)
    from core.geography.places.towns import towns_around  # scipy would slow the first window down

    return [town.time_zone for town in towns_around(np.array(positions))]


def needs_clock(new: Site, old: Site | None) -> bool:
    """A site that gets its first opening hours also gets the clock of where it lies."""
    return new.open is not None and new.time_zone is None and (old is None or old.open is None)


def with_local_clocks(project: Project) -> Project:
    """Each site that has no time zone gets that of where it lies."""
    lacking = [site for site in project.sites if site.time_zone is None]
    positions = [(site.lon, site.lat) for site in lacking]
    zones = dict(zip(positions, local_zones(project, positions), strict=True))
    ports, centers = (
        [site.replace(time_zone=site.time_zone or zones[site.lon, site.lat]) for site in sites]
        for sites in (project.ports, project.centers)
    )
    return project.replace(ports=ports, centers=centers)
