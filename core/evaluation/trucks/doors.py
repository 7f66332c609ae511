"""Opening hours, as spans of a plan's hours. Each site's are read on its own clock."""

import functools
import math
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from core.model import TOLERANCE, Departure, OpenSpan, Project, Site

Span = tuple[float, float]

DAYS_AROUND = 3  # a span may start the day before, and clocks differ by up to 26 h
MOST_DAYS_CHECKED = 800
DAYS_REMEMBERED = 1 << 14


def open_spans(project: Project, site: Site, from_h: float, to_h: float) -> list[Span]:
    """In order, with those that touch joined. They cover at least the hours asked for."""
    if site.open is None or (departure := project.departure) is None:
        return [(-math.inf, math.inf)]
    zone, joined = site.time_zone or departure.time_zone, list[Span]()
    days = range(math.floor(from_h / 24) - DAYS_AROUND, math.ceil(to_h / 24) + DAYS_AROUND)
    for start_h, end_h in sorted(span for day in days for span in _spans_on(departure, site.open, zone, day)):
        if joined and start_h <= joined[-1][1] + TOLERANCE:
            joined[-1] = (joined[-1][0], max(joined[-1][1], end_h))
        else:
            joined.append((start_h, end_h))
    return joined


def is_open(project: Project, site: Site, from_h: float, to_h: float) -> bool:
    """Whether the site is open all that time."""
    if site.open is None:
        return True
    to_h = min(to_h, from_h + 24 * MOST_DAYS_CHECKED)
    spans = open_spans(project, site, from_h, to_h)
    return any(start_h - TOLERANCE <= from_h and to_h <= end_h + TOLERANCE for start_h, end_h in spans)


@functools.lru_cache(DAYS_REMEMBERED)
def _spans_on(departure: Departure, hours: tuple[OpenSpan, ...], zone: str, day: int) -> tuple[Span, ...]:
    """Those that start `day` days after the departure's date."""
    ordinal = departure.at.toordinal() + day
    if not DAYS_AROUND < ordinal < date.max.toordinal() - DAYS_AROUND:
        return ()
    midnight = datetime.combine(date.fromordinal(ordinal), time(), ZoneInfo(zone))
    # A sum with a zoned time moves the wall clock, so 08:00 stays 08:00 across a clock change.
    return tuple(
        (departure.hour(midnight + start), departure.hour(midnight + end))
        for start, end in (span.since_midnight for span in hours if midnight.isoweekday() in span.days)
    )
