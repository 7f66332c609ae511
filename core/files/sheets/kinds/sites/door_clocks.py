"""Opening hours are written in local time, wherever the goods take off."""

from collections.abc import Mapping, Sequence

from core.editing.clocks import AnySite, needs_clock, on_own_clocks
from core.evaluation.wording import listed
from core.files.sheets.findings import Findings
from core.model import Center, Port


def on_local_clocks(found: Findings, sites: Sequence[AnySite], old: Mapping[str, AnySite]) -> list[AnySite]:
    lacking = [site for site in sites if needs_clock(site, old.get(site.id))]
    placed = {site.id: site for site in on_own_clocks(found.project, lacking)}
    if named := sorted({site.time_zone for site in placed.values() if site.time_zone}):
        found.notice(f"Opening hours are in each site's local time: {listed(named)}.")
    return [placed.get(site.id, site) for site in sites]


def ports_on_local_clocks(found: Findings, ports: Sequence[Port], centers: Sequence[Center]) -> list[Port]:
    """Or a driver's page would start on the take-off's clock, and go on with the centers'."""
    is_local = any(center.time_zone and (center.open is not None or center.expected_h) for center in centers)
    lacking = [port for port in ports if is_local and port.open is None and port.time_zone is None]
    placed = {port.id: port for port in on_own_clocks(found.project, lacking)}
    return [placed.get(port.id, port) for port in ports]
