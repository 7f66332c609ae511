"""The rules of one route."""

from collections.abc import Iterator

from core.evaluation.faults import Fault, Rule, route_subject, site_subject
from core.evaluation.results import RouteResult
from core.evaluation.trucks.doors import is_open
from core.evaluation.trucks.drivers import driver_faults
from core.evaluation.wording import time_text
from core.model import TOLERANCE, Project

NO_ROAD = Rule("no_road", "has no road from {start} to {end}")
SWITCHED_OFF = Rule("switched_off", "comes in by {part}, which is switched off")
TRUCK_CAPACITY = Rule("truck_capacity", "is {amount} {unit} over its truck's {limit} {unit}")
ROUTE_DURATION = Rule(
    "route_duration", "takes {amount} h longer than the {limit} h that its truck may be out"
)
NEGATIVE_WAIT = Rule("negative_wait", "has a negative wait")
FORBIDDEN_WAIT = Rule("forbidden_wait", "waits {amount} h, but waiting is not allowed")
STRAY_PAUSE = Rule("stray_pause", "has a pause that lies outside leg {amount}")
HARD_WINDOW = Rule("hard_window", "is served {amount} h {side} its acceptable window")
PORT_CLOSED = Rule("port_closed", "leaves {port} at {time}, when that is closed")
CENTER_CLOSED = Rule("center_closed", "is not open for all of its unloading, from {start} to {end}")


def route_faults(project: Project, result: RouteResult) -> Iterator[Fault]:
    subject, truck, gateway = route_subject(result.index), result.truck, result.gateway
    for leg in (leg for leg in result.legs if leg.missing):
        yield NO_ROAD.broken_by(
            subject, start=project.sites[leg.start].label, end=project.sites[leg.end].label
        )
    if not gateway.in_use:
        part = f"service {gateway.key}" if gateway.port.in_use else f"port {gateway.port.label}"
        yield SWITCHED_OFF.broken_by(subject, part=part)
    for amount, limit, unit in result.load.excesses(truck.room):
        yield TRUCK_CAPACITY.broken_by(subject, amount - limit, limit=limit, unit=unit)
    if truck.max_route_h is not None and (over := result.duration_h - truck.max_route_h) > TOLERANCE:
        yield ROUTE_DURATION.broken_by(subject, over, limit=truck.max_route_h)
    if result.route.waits_h or result.route.pauses:
        yield from _wait_faults(project, result)
    if project.rules.hard_windows:
        yield from _window_faults(result)
    yield from _door_faults(project, result)
    yield from driver_faults(result)


def _wait_faults(project: Project, result: RouteResult) -> Iterator[Fault]:
    route, subject = result.route, route_subject(result.index)
    waits, pauses = route.waits_h or (), [hours for _, _, hours in route.pauses]
    if min((*waits, *pauses)) < -TOLERANCE:
        yield NEGATIVE_WAIT.broken_by(subject)
    for leg, after_h, _ in route.pauses:
        if leg >= len(result.legs) or not 0 <= after_h <= result.legs[leg].hours + TOLERANCE:
            yield STRAY_PAUSE.broken_by(subject, leg + 1)
    if not project.rules.allow_waiting:
        is_forced = result.truck.driver or any(stop.center.open for stop in result.stops)
        by_choice = [*waits[1 if result.port.open else 0 :], *(() if is_forced else pauses)]
        if max(by_choice, default=0.0) > TOLERANCE:
            yield FORBIDDEN_WAIT.broken_by(subject, sum(by_choice))


def _window_faults(result: RouteResult) -> Iterator[Fault]:
    for stop in result.stops:
        if window := stop.center.acceptable_h:
            early, late = window[0] - stop.delivery_h, stop.delivery_h - window[1]
            if max(early, late) > TOLERANCE:
                side = "before" if early > late else "after"
                yield HARD_WINDOW.broken_by(site_subject(stop.center), max(early, late), side=side)


def _door_faults(project: Project, result: RouteResult) -> Iterator[Fault]:
    port = result.port
    if port.open is not None and not is_open(project, port, result.departure_h, result.departure_h):
        time = time_text(project, result.departure_h, port)
        yield PORT_CLOSED.broken_by(route_subject(result.index), port=port.label, time=time)
    for stop in result.stops:
        if not is_open(project, stop.center, stop.arrival_h, stop.unloaded_h):
            start, end = (time_text(project, hour, stop.center) for hour in (stop.arrival_h, stop.unloaded_h))
            yield CENTER_CLOSED.broken_by(site_subject(stop.center), start=start, end=end)
