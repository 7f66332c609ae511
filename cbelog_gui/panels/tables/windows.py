"""A center's two time windows as four cells."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from cbelog_gui.widgets.numbers import typed_number
from core.model import Center, InputError, Project

EDGES = ("acceptable_from", "expected_from", "expected_to", "acceptable_to")
USUAL_WINDOW_H = 24.0


def _edges(center: Center) -> list[float] | None:
    if center.acceptable_h is None or center.expected_h is None:
        return None
    return [center.acceptable_h[0], *center.expected_h, center.acceptable_h[1]]


def shown_hour(project: Project, center: Center, hour: float | None) -> float | str | None:
    clock = (
        project.departure.clock(hour, center.time_zone) if project.departure and hour is not None else None
    )
    return f"{clock:%Y-%m-%d %H:%M}" if clock else hour


def typed_hour(project: Project, text: str) -> float | datetime | None:
    """A date stays one, since its hour depends on the center's clock."""
    from core.files.sheets.values.dates import moment  # the importers would slow the first window down

    if not (dated := moment(text)):
        return None if text.strip() == "any time" else typed_number(text, "h")
    if project.departure is None:
        raise InputError("a date needs a departure to count from; set one on the Settings tab")
    if dated.ambiguous or (at := dated.dmy or dated.mdy) is None:
        raise InputError(f'"{text}" could have the day or the month first; write it as 2027-03-04 08:00')
    return at


def hour_on_clock(project: Project, typed: Any, time_zone: str | None) -> Any:
    is_date = isinstance(typed, datetime)
    return project.departure.hour(typed, time_zone) if is_date and project.departure else typed


def windows_with(center: Center, typed: Mapping[str, float | None]) -> dict[str, Any]:
    """The window that was not typed in gives way, to keep the expected one inside the acceptable one."""
    given = {EDGES.index(edge): hour for edge, hour in typed.items() if hour is not None}
    if not given:
        return {"acceptable_h": None, "expected_h": None}
    old = _edges(center) if len(given) == len(typed) else None
    if old is None:
        end = given.get(2, given.get(3, max(given.values()) + USUAL_WINDOW_H))
        start = given.get(1, given.get(0, min(0.0, end)))
        old = [start, start, end, end]
    opens, start, end, closes = (given.get(index, hour) for index, hour in enumerate(old))
    if given.keys() <= {0, 3}:
        start, end = (min(closes, max(opens, hour)) for hour in (start, end))
    else:
        opens, closes = given.get(0, min(opens, start)), given.get(3, max(closes, end))
    return {"acceptable_h": (opens, closes), "expected_h": (start, end)}
