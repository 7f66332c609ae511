"""A site's opening hours and time zone as cells."""

import zoneinfo

from core.editing.clocks import needs_clock, on_own_clocks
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


def with_clock(project: Project, new: Site, old: Site, is_asked: bool) -> Site:
    if not is_asked and not needs_clock(new, old):
        return new
    return on_own_clocks(project, [new.replace(time_zone=None)])[0]
