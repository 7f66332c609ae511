"""A site's opening hours and time zone as cells."""

import zoneinfo
from collections.abc import Mapping
from typing import Any

import numpy as np

from core.model import InputError, OpenSpan, Project, Site
from core.model.opening_text import parse_opening_hours

LOCAL = "local"


def typed_hours(project: Project, text: str) -> tuple[OpenSpan, ...] | None:
    spans = parse_opening_hours(text)
    if spans is not None and project.departure is None:
        raise InputError("opening hours need the date and time of take-off; set it on the Settings tab")
    return spans


def typed_zone(text: str) -> str | None:
    """A zone's name or its town, in any case."""
    if (wanted := text.strip().casefold().replace(" ", "_")) in ("", "take-off's"):
        return None
    if wanted == LOCAL:
        return LOCAL
    names = sorted(zoneinfo.available_timezones())
    by_name = {name.rpartition("/")[2].casefold(): name for name in names} | {n.casefold(): n for n in names}
    if wanted not in by_name:
        raise InputError(f'"{text.strip()}" is not a time zone; type one such as Asia/Shanghai, or "{LOCAL}"')
    return by_name[wanted]


def zone_with(project: Project, site: Site, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A site that gets its first opening hours also gets the clock of where it lies."""
    first_hours = changes.get("open") and site.open is None and site.time_zone is None
    if changes.get("time_zone", LOCAL if first_hours else None) != LOCAL:
        return {}
    if project.on_plane:
        return {"time_zone": None}
    from core.geography.places.towns import time_zones_at  # scipy would slow the first window down

    position = changes.get("lon", site.lon), changes.get("lat", site.lat)
    return {"time_zone": time_zones_at(np.array([position]))[0]}
