"""Drivers' hours, measured on a route's activities."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from core.evaluation.faults import Fault, Rule, route_subject
from core.evaluation.results import RouteResult
from core.evaluation.trucks.timeline import Activity
from core.model import TOLERANCE

WEEKLY_REST_AFTER_H, LONG_STAND_H = 144, 24

NO_BREAK = Rule("break", "drives {amount} h longer without a break than the {limit} h allowed")
SHIFT_DRIVING = Rule("shift_driving", "drives {amount} h longer in one shift than the {limit} h allowed")
LONG_SHIFT = Rule("shift_length", "has a shift that is {amount} h longer than the {limit} h allowed")
ROUTE_DRIVING = Rule("route_driving", "drives {amount} h longer in all than the {limit} h allowed")
WEEKLY_REST = Rule(
    "weekly_rest", "lasts {amount} h. The EU asks for a weekly rest after {limit} h, which is not planned"
)
ON_DUTY = Rule(
    "on_duty", "has {amount} h of driving and unloading. The US counts both toward its limit of {limit} h"
)
LONG_STAND = Rule("long_stand", "stands still for {amount} h on the way. Another take-off may spare that")


@dataclass
class Stretch:
    """Work between two pauses."""

    start_h: float
    end_h: float
    driving_h: float = 0.0


def stretches(work: Sequence[Activity], pause_h: float | None) -> list[Stretch]:
    found: list[Stretch] = []
    for activity in (activity for activity in work if activity.hours > TOLERANCE):
        if not found or activity.start_h - found[-1].end_h >= (pause_h or math.inf) - TOLERANCE:
            found.append(Stretch(activity.start_h, activity.end_h))
        found[-1].end_h = activity.end_h
        found[-1].driving_h += activity.hours if activity.kind == "drive" else 0.0
    return found


def driver_faults(result: RouteResult) -> Iterator[Fault]:
    if (driver := result.truck.driver) is None:
        return
    work = [activity for activity in result.activities if activity.kind in ("drive", "unload")]
    driving = [activity for activity in work if activity.kind == "drive"]
    spells = stretches(driving if driver.work_is_break else work, driver.break_h)
    shifts = stretches(work, driver.rest_h)
    for rule, limit, hours in (
        (NO_BREAK, driver.break_after_h, [spell.driving_h for spell in spells]),
        (SHIFT_DRIVING, driver.shift_drive_h, [shift.driving_h for shift in shifts]),
        (LONG_SHIFT, driver.shift_h, [shift.end_h - shift.start_h for shift in shifts]),
        (ROUTE_DRIVING, driver.route_drive_h, [result.hours_of("drive")]),
    ):
        if limit is not None and (over := max(hours, default=0.0) - limit) > TOLERANCE:
            yield rule.broken_by(route_subject(result.index), over, limit=limit)


def driver_remarks(result: RouteResult) -> Iterator[Fault]:
    """Where a route passes a legal limit that the model leaves out, or keeps its driver waiting for days."""
    if (driver := result.truck.driver) is None:
        return
    if result.longest_stand_h >= max(LONG_STAND_H, 2 * (driver.rest_h or 0)):
        yield LONG_STAND.broken_by(route_subject(result.index), round(result.longest_stand_h))
    if driver.route_drive_h is None:
        return
    if not driver.work_is_break and result.duration_h > WEEKLY_REST_AFTER_H + TOLERANCE:
        yield WEEKLY_REST.broken_by(route_subject(result.index), result.duration_h, limit=WEEKLY_REST_AFTER_H)
    if (
        driver.work_is_break
        and (duty_h := result.hours_of("drive", "unload")) > driver.route_drive_h + TOLERANCE
    ):
        yield ON_DUTY.broken_by(route_subject(result.index), duty_h, limit=driver.route_drive_h)
