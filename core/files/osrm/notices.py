"""What a planner should know about a fetched matrix."""

import math
from collections.abc import Iterator, Sequence

from core.editing.road_notices import site_notices
from core.evaluation.wording import amount, counted
from core.files.osrm.table import FAR_FROM_ROAD_KM, OFF_ROAD_SPEED_KMH, OFF_THE_MAP_KM
from core.geometry.arrays import Floats
from core.model import Project
from core.model.distances import LonLat


def gap_notices(project: Project, km: Floats, gap_km: Floats) -> Iterator[str]:
    """Names each site that is far from a road or cut off. Both arrays are in the order of `project.sites`."""
    lost, remote = {}, {}
    for row, gap in enumerate(gap_km.tolist()):
        if gap > OFF_THE_MAP_KM:
            where = "near no road" if math.isinf(gap) else f"{gap:,.0f} km from the nearest road"
            lost[row] = f"is {where} on the server's map"
        elif gap > FAR_FROM_ROAD_KM:
            remote[row] = (
                f"is {amount(gap)} km from the nearest connected road. That stretch is added to its legs at "
                f"{OFF_ROAD_SPEED_KMH:g} km/h."
            )
    return site_notices(project, km, lost, remote)


def estimate_notices(project: Project, legs: Sequence[tuple[LonLat, LonLat]]) -> Iterator[str]:
    if legs:
        labels = {(site.lon, site.lat): site.label for site in project.sites}
        start, end = (labels[position] for position in legs[0])
        yield (
            f"The server gave a negative distance or time for {counted(len(legs), 'leg')}, such as from "
            f"{start} to {end}. An estimate stands in."
        )
