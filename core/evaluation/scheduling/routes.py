"""Giving a route of the model its best times, with nothing compiled."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from core.evaluation.air import gateway_of
from core.evaluation.scheduling.clock import NEGLIGIBLE_H
from core.evaluation.scheduling.inputs import clock_after_stops, doors_of, duty_of, needs_pauses, windows_of
from core.evaluation.scheduling.pauses import plan_pauses, write_pauses
from core.evaluation.scheduling.records import (
    UNLIMITED,
    WINDOW_EDGES,
    Itinerary,
    Schedule,
    Start,
    TimedStop,
    Window,
    new_scratch,
)
from core.evaluation.scheduling.waits import plan_waits
from core.evaluation.score import prices_of
from core.evaluation.trucks.legs import legs_of
from core.evaluation.trucks.routes import drive, unknown_parts
from core.model import Center, Project, Route

MOST_WAIT_WORK = 100_000  # cells of the table, so that an answer comes at once


@dataclass(frozen=True)
class PlainSetting:
    stops: Sequence[TimedStop]
    doors: Sequence[float]
    soft_windows: bool


def setting_for(
    project: Project, centers: Sequence[Center], shares: Sequence[float], drone_h: Mapping[str, float]
) -> PlainSetting:
    windows, doors = windows_of(project, centers, satisfaction_matters=True), doors_of(project)
    stops = []
    for place, (center, share) in enumerate(zip(centers, shares, strict=True)):
        stop = TimedStop(share=share, unload_h=share * center.unload_h, door=doors.of(center))
        for name, column in windows.columns.items():
            flight_h = drone_h.get(center.scene or "", 0.0) if hasattr(Window, name) else 0.0
            setattr(stop, name, float(column[place]) - flight_h)
        stops.append(stop)
    return PlainSetting(stops, doors.edges, windows.soft)


def with_best_times(project: Project, route: Route, drone_h: Mapping[str, float]) -> Route:
    """With its waits, breaks and rests planned afresh. Those of its locked stops stay."""
    if not route.stops or unknown_parts(project, route) or (gateway := gateway_of(project, route)) is None:
        return route.replace(waits_h=None, pauses=())
    locked = min(route.locked_stops, len(route.stops))
    places, truck = range(locked, len(route.stops)), project.truck_by_id[route.truck]
    centers = [project.center_by_id[stop] for stop in route.stops[locked:]]
    setting = setting_for(project, centers, [route.share(place) for place in places], drone_h)
    leg_h = [leg.hours for leg in legs_of(project, [route])[0][locked:]]
    if not locked and not needs_pauses(project):
        waits_h = (
            _best_waits(setting, gateway.ready_h, leg_h, truck.max_route_h)
            if project.rules.allow_waiting
            else []
        )
        return route.replace(waits_h=waits_h if any(waits_h) else None, pauses=())
    start = Start(gateway.ready_h, doors_of(project).of(gateway.port), begun=locked > 0)
    if locked:
        start.clock = clock_after_stops(drive(project, route.first_stops(locked), 0, drone_h))
    trip, duty = new_scratch(Itinerary, len(places)), duty_of(project, truck, prices_of(project))
    trip.size, trip.sites, trip.leg_h = len(places), list(range(len(places))), [*leg_h, 0.0]
    plan_pauses(setting, duty, start, trip)
    write_pauses(setting, duty, start, trip)
    pauses = [(pause.leg, pause.after_h, pause.hours) for pause in trip.pauses[: trip.pause_count]]
    return with_times(route, trip.best.left_h - gateway.ready_h, pauses)


def with_times(route: Route, delay_h: float, pauses: Sequence[tuple[int, float, float]]) -> Route:
    """The pauses' legs count from the last locked stop. The delay is the departure's, if none is locked."""
    locked = min(route.locked_stops, len(route.stops))
    kept = route.first_stops(locked)
    waits_h = (kept.waits_h or ()) if locked else (delay_h,) if delay_h > NEGLIGIBLE_H else ()
    merged: dict[tuple[int, float], float] = {}
    for leg, after_h, hours in (pause for pause in pauses if pause[2] > NEGLIGIBLE_H):
        merged[locked + leg, after_h] = merged.get((locked + leg, after_h), 0.0) + hours
    return route.replace(
        waits_h=(*waits_h, *[0.0] * (len(route.stops) - len(waits_h))) if any(waits_h) else None,
        pauses=(*kept.pauses, *((*place, hours) for place, hours in merged.items())),
    )


def _best_waits(
    setting: PlainSetting, ready_h: float, leg_h: Sequence[float], most_h: float | None
) -> list[float]:
    size = len(setting.stops)
    schedule = new_scratch(Schedule, size)
    work_h = [hours + stop.unload_h for hours, stop in zip(leg_h, setting.stops, strict=False)]
    schedule.size, schedule.sites = size, list(range(size))
    schedule.base_h = list(accumulate(work_h, initial=ready_h))[1:]
    cells = size * (WINDOW_EDGES * size + 3)
    spare_h = max(0.0, (most_h or UNLIMITED) - sum(work_h) - sum(leg_h[size:]))
    plan_waits(setting, schedule, bytearray(min(cells, MOST_WAIT_WORK)), spare_h, 1 + MOST_WAIT_WORK // cells)
    return [later - earlier for earlier, later in pairwise([0.0, *schedule.delay_h])]
