"""Opening hours are written in local time, wherever the goods take off."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from core.editing.clocks import local_zones, needs_clock
from core.evaluation.wording import listed
from core.files.sheets.findings import Findings
from core.model import Center, Port

AnySite = TypeVar("AnySite", Center, Port)


def on_local_clocks(found: Findings, sites: Sequence[AnySite], old: Mapping[str, AnySite]) -> list[AnySite]:
    lacking = [site for site in sites if needs_clock(site, old.get(site.id))]
    zones = local_zones(found.project, [(site.lon, site.lat) for site in lacking])
    if named := sorted({zone for zone in zones if zone}):
        found.notice(f"Opening hours are in each site's local time: {listed(named)}.")
    placed = {site.id: site.replace(time_zone=zone) for site, zone in zip(lacking, zones, strict=True)}
    return [placed.get(site.id, site) for site in sites]
