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
