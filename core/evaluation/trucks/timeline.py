"""A route laid out in time (7, 9). The rules, the timelines and the exports all read these activities."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from core.evaluation.trucks.legs import Leg
from core.model import TOLERANCE, Driver, Project, Route

ActivityKind = Literal["wait", "break", "rest", "drive", "unload"]
STANDING: tuple[ActivityKind, ...] = ("wait", "break", "rest")
NEGLIGIBLE_H = 1e-9


class Activity(NamedTuple):
    kind: ActivityKind
    """Standing still is a rest or a break where it is long enough to count as one."""
    leg: int
    """Leg 0 leaves the port. An unloading belongs to the leg that leads to it."""
    start_h: float
    end_h: float

    @property
    def hours(self) -> float:
        return self.end_h - self.start_h


def lay_out(project: Project, route: Route, legs: Sequence[Leg], ready_h: float) -> list[Activity]:
    """Every leg has a drive and every stop an unloading, even one that takes no time."""
    activities: list[Activity] = []
    driver, pauses = project.truck_by_id[route.truck].driver, sorted(route.pauses, reverse=True)

    def add(kind: ActivityKind, leg: int, hours: float) -> None:
        start_h = activities[-1].end_h if activities else ready_h
        activities.append(Activity(kind, leg, start_h, start_h + hours))

    for number, leg in enumerate(legs):
        leads_to_stop = number < len(route.stops)
        if leads_to_stop and route.waits_h and (wait_h := route.waits_h[number]):
            add(_standing(driver, wait_h) if number else "wait", number, wait_h)
        driven_h = None
        while pauses and pauses[-1][0] <= number:
            _, after_h, hours = pauses.pop()
            add("drive", number, after_h - (driven_h or 0.0))
            add(_standing(driver, hours) if number or after_h else "wait", number, hours)
            driven_h = after_h
        if driven_h is None or abs(leg.hours - driven_h) > NEGLIGIBLE_H:
            add("drive", number, leg.hours - (driven_h or 0.0))
        if leads_to_stop:
            add("unload", number, route.share(number) * project.center_by_id[route.stops[number]].unload_h)
    return activities


def departure_h(activities: Sequence[Activity]) -> float:
    return next(activity.start_h for activity in activities if activity.kind == "drive")


def _standing(driver: Driver | None, hours: float) -> ActivityKind:
    if driver and driver.rest_h and hours >= driver.rest_h - TOLERANCE:
        return "rest"
    return "break" if driver and driver.break_h and hours >= driver.break_h - TOLERANCE else "wait"
