"""The rules of one route."""

from collections.abc import Iterator

from core.evaluation.faults import Fault, Rule, route_subject, site_subject
from core.evaluation.results import RouteResult
from core.model import TOLERANCE, Project

NO_ROAD = Rule("no_road", "has no road from {start} to {end}")
TRUCK_CAPACITY = Rule("truck_capacity", "is {amount} t over its truck's {limit} t")
ROUTE_DURATION = Rule(
    "route_duration", "takes {amount} h longer than the {limit} h that its truck may be out"
)
NEGATIVE_WAIT = Rule("negative_wait", "has a negative wait")
FORBIDDEN_WAIT = Rule("forbidden_wait", "waits {amount} h, but waiting is not allowed")
HARD_WINDOW = Rule("hard_window", "is served {amount} h {side} its acceptable window")


def route_faults(project: Project, result: RouteResult) -> Iterator[Fault]:
    subject, truck = route_subject(result.index), result.truck
    for leg in (leg for leg in result.legs if leg.missing):
        yield NO_ROAD.broken_by(
            subject, start=project.sites[leg.start].label, end=project.sites[leg.end].label
        )
    if not result.load.fits(truck.room):
        yield TRUCK_CAPACITY.broken_by(subject, (result.load - truck.room).tonnes, limit=truck.capacity_t)
    if truck.max_route_h is not None and (over := result.duration_h - truck.max_route_h) > TOLERANCE:
        yield ROUTE_DURATION.broken_by(subject, over, limit=truck.max_route_h)
    yield from _wait_faults(project, result)
    if project.rules.hard_windows:
        yield from _window_faults(result)


def _wait_faults(project: Project, result: RouteResult) -> Iterator[Fault]:
    if waits := [activity.hours for activity in result.activities if activity.kind == "wait"]:
        if min(waits) < -TOLERANCE:
            yield NEGATIVE_WAIT.broken_by(route_subject(result.index))
        if max(waits) > TOLERANCE and not project.rules.allow_waiting:
            yield FORBIDDEN_WAIT.broken_by(route_subject(result.index), sum(waits))


def _window_faults(result: RouteResult) -> Iterator[Fault]:
    for stop in result.stops:
        if window := stop.center.acceptable_h:
            early, late = window[0] - stop.delivery_h, stop.delivery_h - window[1]
            if max(early, late) > TOLERANCE:
                side = "before" if early > late else "after"
                yield HARD_WINDOW.broken_by(site_subject(stop.center), max(early, late), side=side)
