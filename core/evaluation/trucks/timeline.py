"""A route laid out in time (7, 9). The rules, the timelines and the exports all read these activities."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from core.evaluation.trucks.legs import Leg
from core.model import Project, Route

ActivityKind = Literal["wait", "drive", "unload"]


class Activity(NamedTuple):
    kind: ActivityKind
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

    def add(kind: ActivityKind, leg: int, hours: float) -> None:
        start_h = activities[-1].end_h if activities else ready_h
        activities.append(Activity(kind, leg, start_h, start_h + hours))

    for number, leg in enumerate(legs):
        leads_to_stop = number < len(route.stops)
        if leads_to_stop and route.waits_h and route.waits_h[number]:
            add("wait", number, route.waits_h[number])
        add("drive", number, leg.hours)
        if leads_to_stop:
            add("unload", number, project.center_by_id[route.stops[number]].unload_h)
    return activities
