"""From a project to what the scheduler reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.evaluation.air import gateways_of
from core.evaluation.results import RouteResult
from core.evaluation.scheduling.records import ALWAYS_OPEN, UNLIMITED, Clock, Duty
from core.evaluation.score import Prices
from core.evaluation.trucks.doors import open_spans
from core.evaluation.trucks.drivers import stretches
from core.geometry.arrays import Floats
from core.model import Center, Driver, Project, Site, Truck
from core.model.memo import per_object

STEEPEST = 1e12  # the slope of a window with no ramp
HASTE = 1e-7  # of the other prices
LEAST_PRICE = 1e-12  # so that satisfaction that is free is still not thrown away
MAX_DOOR_EDGES = 1 << 22
WEEK_H = 7 * 24
FEWEST_WEEKS, MOST_WEEKS, WEEKS_OF_ALL_CALENDARS = 6, 60, 1000


@per_object
def needs_pauses(project: Project) -> bool:
    """Whether more than windows and a route's length depends on the clock."""
    has_doors = any(site.open is not None for site in project.sites)
    return has_doors or any(truck.driver or truck.cost_per_h for truck in project.trucks)


@dataclass(frozen=True)
class Windows:
    """Of some centers, for the delivery. `columns` has the fields of `Window`, and `rise` and `fall`."""

    hard: bool
    soft: bool
    columns: Mapping[str, Floats]


def windows_of(project: Project, centers: Sequence[Center], satisfaction_matters: bool) -> Windows:
    always, is_hard = (-UNLIMITED, UNLIMITED), project.rules.hard_windows
    opens, closes = np.array([center.acceptable_h or always for center in centers]).reshape(-1, 2).T
    start, end = np.array([center.expected_h or always for center in centers]).reshape(-1, 2).T
    any_window = any(center.expected_h for center in centers)
    has_ramps = bool((start > opens).any() or (end < closes).any())
    soft = any_window and satisfaction_matters and (has_ramps or not is_hard)
    if not soft:
        start, end = (opens, closes) if is_hard else (np.full(len(centers), edge) for edge in always)
    columns = {
        "start_h": start,
        "end_h": end,
        "opens_h": opens if is_hard else np.full(len(centers), -UNLIMITED),
        "closes_h": closes if is_hard else np.full(len(centers), UNLIMITED),
        "rise": 1 / np.maximum(start - opens, 1 / STEEPEST),
        "fall": 1 / np.maximum(closes - end, 1 / STEEPEST),
    }
    return Windows(any_window and is_hard, soft, columns)


def duty_of(project: Project, truck: Truck, prices: Prices) -> Duty:
    """A limit that no pause can reset holds for the whole route."""
    driver = truck.driver or Driver()
    duty = Duty(max_route_h=truck.max_route_h or UNLIMITED, route_drive_h=driver.route_drive_h or UNLIMITED)
    if driver.break_h is None:
        duty.route_drive_h = min(duty.route_drive_h, driver.break_after_h or UNLIMITED)
    elif driver.break_after_h is not None:
        duty.break_after_h, duty.break_h = driver.break_after_h, driver.break_h
    if driver.rest_h is None:
        duty.route_drive_h = min(duty.route_drive_h, driver.shift_drive_h or UNLIMITED)
        duty.max_route_h = min(duty.max_route_h, driver.shift_h or UNLIMITED)
    elif driver.shift_drive_h or driver.shift_h:
        duty.shift_h, duty.rest_h = driver.shift_h or UNLIMITED, driver.rest_h
        duty.shift_drive_h = min(driver.shift_drive_h or UNLIMITED, duty.shift_h)
    duty.work_is_break, duty.may_wait = driver.work_is_break, project.rules.allow_waiting
    duty.hourly_price = prices.per_unit["truck_cost"] * truck.cost_per_h
    duty.dissatisfaction_price = max(-prices.per_unit["satisfaction"], LEAST_PRICE)
    duty.haste = HASTE * (duty.hourly_price + duty.dissatisfaction_price)
    return duty


class Doors:
    """The open spans of a project's sites in one list. Sites with the same hours share theirs."""

    def __init__(self, project: Project) -> None:
        self.edges = [-UNLIMITED, UNLIMITED]
        self._first_of: dict[object, int] = {}
        calendars = {(site.open, site.time_zone): site for site in project.sites if site.open is not None}
        ready_h = [gateway.ready_h for gateway in gateways_of(project).values()] or [0.0]
        last_h = max(
            *ready_h, 0.0, *(center.expected_h[0] for center in project.centers if center.expected_h)
        )
        weeks = max(FEWEST_WEEKS, min(MOST_WEEKS, WEEKS_OF_ALL_CALENDARS // max(1, len(calendars))))
        last_h = min(last_h, min(ready_h) + MOST_WEEKS * WEEK_H) + weeks * WEEK_H
        for key, site in calendars.items():
            spans = open_spans(project, site, min(ready_h), last_h)[
                : MAX_DOOR_EDGES // 2 // len(calendars) - 2
            ]
            self._first_of[key] = len(self.edges)
            self.edges += [edge for span in spans for edge in span]
            self.edges += [spans[-1][1] if spans else min(ready_h), UNLIMITED]

    def of(self, site: Site) -> int:
        return ALWAYS_OPEN if site.open is None else self._first_of[site.open, site.time_zone]


doors_of = per_object(Doors)


def clock_after_stops(result: RouteResult) -> Clock:
    """When a route's last unloading ends. Nothing before it can be put off."""
    done = [activity for activity in result.activities if activity.leg < len(result.stops)]
    driver, now_h = result.truck.driver or Driver(), done[-1].end_h
    work = [activity for activity in done if activity.kind in ("drive", "unload")]
    driving = [activity for activity in work if activity.kind == "drive"]
    clock = Clock(now_h, result.departure_h, sum(activity.hours for activity in driving), shift_start_h=now_h)
    for shift in stretches(work, driver.rest_h)[-1:]:
        if now_h - shift.end_h < (driver.rest_h or UNLIMITED):
            clock.shift_start_h, clock.shift_drive_h = shift.start_h, shift.driving_h
    for spell in stretches(driving if driver.work_is_break else work, driver.break_h)[-1:]:
        clock.still_h = now_h - spell.end_h
        clock.spell_h = spell.driving_h if clock.still_h < (driver.break_h or UNLIMITED) else 0.0
    return clock
