"""What a planner should know about a fetched matrix."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from core.evaluation.wording import amount, counted
from core.files.osrm.table import FAR_FROM_ROAD_KM, OFF_ROAD_SPEED_KMH, OFF_THE_MAP_KM
from core.geometry.arrays import Floats
from core.model import Project, Site
from core.model.distances import LonLat


def site_notices(project: Project, km: Floats, gap_km: Floats) -> Iterator[str]:
    """Names each site that is far from a road or cut off. Both arrays are in the order of `project.sites`."""
    linked, ports = ~np.isnan(km), len(project.ports)
    cut_off = np.zeros(len(km), dtype=bool)
    for row, (site, gap) in enumerate(zip(project.sites, gap_km.tolist(), strict=True)):
        name = _name(site)
        if gap > OFF_THE_MAP_KM:
            where = "near no road" if math.isinf(gap) else f"{gap:,.0f} km from the nearest road"
            cut_off[row] = True
            yield f"{name} is {where} on the server's map, so it cannot be reached. Check its position."
            continue
        if gap > FAR_FROM_ROAD_KM:
            yield (
                f"{name} is {amount(gap)} km from the nearest connected road. That stretch is added to its "
                f"legs at {OFF_ROAD_SPEED_KMH:g} km/h."
            )
        others, noun = (slice(ports, None), "center") if row < ports else (slice(ports), "port")
        out, back = linked[row, others], linked[others, row]
        ways = [way for way, legs in (("from", back), ("to", out)) if legs.size and not legs.any()]
        if ways:
            cut_off[row] = True
            yield f"{name} has no road {' or '.join(ways)} any {noun}."
    missing = ~linked & ~cut_off & ~cut_off[:, None]
    if count := int(missing.sum()):
        start, end = (project.sites[row].label for row in divmod(int(missing.argmax()), len(km)))
        yield f"There is no road for {counted(count, 'leg')}, such as from {start} to {end}."


def estimate_notices(project: Project, legs: Sequence[tuple[LonLat, LonLat]]) -> Iterator[str]:
    if legs:
        labels = {(site.lon, site.lat): site.label for site in project.sites}
        start, end = (labels[position] for position in legs[0])
        yield (
            f"The server gave a negative distance or time for {counted(len(legs), 'leg')}, such as from "
            f"{start} to {end}. An estimate stands in."
        )


def _name(site: Site) -> str:
    return f"{type(site).__name__} {site.label}" + (f" ({site.id})" if site.name else "")
