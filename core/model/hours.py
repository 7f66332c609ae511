"""Opening hours, time zones and drivers' hours."""

import re
from datetime import timedelta
from typing import Annotated, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field, model_validator

from core.model.base import Flag, Positive, Value
from core.model.errors import InputError

MAX_OPEN_SPANS = 28


def _checked_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f'"{name}" is not a time zone; use a name such as Asia/Shanghai') from None
    return name


def _checked_time(text: str) -> str:
    if not (match := re.fullmatch(r"([01]?[0-9]|2[0-3]|24(?=:00)):([0-5][0-9])(:00)?", text)):
        raise ValueError(f'must be a time of day such as 08:30, not "{text}"')
    return f"{match[1]:0>2}:{match[2]}"


TimeZone = Annotated[str, AfterValidator(_checked_zone)]
TimeOfDay = Annotated[str, AfterValidator(_checked_time)]
Weekday = Annotated[int, Field(strict=True, ge=1, le=7)]


class OpenSpan(Value):
    """Monday is 1. A `to` that is not after `from` falls on the next day."""

    days: tuple[Weekday, ...]
    from_: TimeOfDay = Field(alias="from")
    to: TimeOfDay

    @property
    def since_midnight(self) -> tuple[timedelta, timedelta]:
        start, end = (timedelta(hours=int(time[:2]), minutes=int(time[3:])) for time in (self.from_, self.to))
        return start, end + timedelta(days=end <= start)


OpeningHours = Annotated[tuple[OpenSpan, ...], Field(max_length=MAX_OPEN_SPANS)]


class Driver(Value):
    """Limits on a driver who starts rested. None is no limit."""

    break_after_h: Positive | None = None
    break_h: Positive | None = None
    shift_drive_h: Positive | None = None
    shift_h: Positive | None = None
    rest_h: Positive | None = None
    route_drive_h: Positive | None = None
    work_is_break: Flag = False

    @model_validator(mode="after")
    def _check_pauses(self) -> Self:
        if self.rest_h is not None and self.break_h is not None and self.rest_h < self.break_h:
            raise ValueError(
                f"a rest ({self.rest_h:g} h) must not be shorter than a break ({self.break_h:g} h)"
            )
        return self


DRIVER_PRESETS = {
    "China": Driver(break_after_h=4, break_h=1 / 3),
    "China, with a night's rest": Driver(
        break_after_h=4, break_h=1 / 3, shift_drive_h=10, shift_h=14, rest_h=10
    ),
    "EU": Driver(break_after_h=4.5, break_h=0.75, shift_drive_h=9, shift_h=13, rest_h=11, route_drive_h=56),
    "EU, two drivers": Driver(shift_drive_h=18, shift_h=21, rest_h=9, route_drive_h=90),
    "US": Driver(
        break_after_h=8,
        break_h=0.5,
        shift_drive_h=11,
        shift_h=14,
        rest_h=10,
        route_drive_h=60,
        work_is_break=True,
    ),
}
PRESET_CAVEAT = "A preset helps planning, and is no legal check."
OWN_RULE = "own numbers"


def rule_name(driver: Driver) -> str:
    return next((name for name, preset in DRIVER_PRESETS.items() if preset == driver), OWN_RULE)


def preset_named(text: str) -> Driver | None:
    """Whatever its case and punctuation. None for no rule."""

    def letters(name: str) -> str:
        return "".join(filter(str.isalpha, name.casefold()))

    presets = {letters(name): preset for name, preset in DRIVER_PRESETS.items()}
    if letters(text) not in ("", "none", *presets) or (text.strip() and not letters(text)):
        raise InputError(
            f'"{text.strip()}" is no driver\'s rule; the presets are {"; ".join(DRIVER_PRESETS)}'
        )
    return presets.get(letters(text))
