"""The clock that a site's opening hours are read on."""

from collections.abc import Sequence
from typing import TypeVar

from core.geometry.roads import positions_of
from core.model import Project, Site

AnySite = TypeVar("AnySite", bound=Site)


def on_own_clocks(project: Project, sites: Sequence[AnySite]) -> list[AnySite]:
    """Each with the time zone of where it lies, unless it has one. A plane has none."""
    if project.on_plane or not sites:
        return list(sites)
    from core.geography.places.towns import towns_around  # scipy would slow the first window down

    towns = towns_around(positions_of(sites))
    return [s.replace(time_zone=s.time_zone or town.time_zone) for s, town in zip(sites, towns, strict=True)]


def needs_clock(new: Site, old: Site | None) -> bool:
    """A site that gets its first opening hours also gets the clock of where it lies."""
    return new.open is not None and new.time_zone is None and (old is None or old.open is None)


def with_local_clocks(project: Project) -> Project:
    return project.replace(
        ports=on_own_clocks(project, project.ports), centers=on_own_clocks(project, project.centers)
    )
