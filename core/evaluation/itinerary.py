"""A route as its driver follows it: each activity with its place and its clock."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from core.evaluation.results import RouteResult, StopResult
from core.evaluation.trucks.timeline import STANDING, Activity
from core.model import TOLERANCE, Project, Site

LONGEST_IDLE_SHOWN_H, SHORTEST_AXIS_H, LEAD_SHARE = 24.0, 0.25, 0.03


class Step(NamedTuple):
    activity: Activity
    start: Site
    goal: Site
    """The ends of its leg."""
    leg_km: float
    done: float
    """The share of the leg that lies behind the truck at the end of the step, by driving time."""
    km: float
    """Driven in this step."""
    time_zone: str | None
    """That of the nearer end of the leg. None without a departure."""
    stop: StopResult | None
    """Where the leg leads. None on the way back."""

    @property
    def is_pause(self) -> bool:
        return self.activity.kind in STANDING

    @property
    def site(self) -> Site | None:
        """Where the truck is at the end of the step. None on the road."""
        return self.goal if self.done > 1 - TOLERANCE else self.start if self.done < TOLERANCE else None


def steps_of(project: Project, result: RouteResult) -> Iterator[Step]:
    """Of the activities that take no time, only the unloadings are among them."""
    zones, driven_h = time_zones_of(project, result), [0.0] * len(result.legs)
    for activity in result.activities:
        number, leg, km = activity.leg, result.legs[activity.leg], 0.0
        if activity.kind == "drive":
            driven_h[number] += activity.hours
            km = leg.km * activity.hours / leg.hours if leg.hours else leg.km
        if activity.kind == "unload" or activity.hours > TOLERANCE:
            done = min(1.0, driven_h[number] / leg.hours) if leg.hours else 1.0
            stop = result.stops[number] if number < len(result.stops) else None
            start, goal = project.sites[leg.start], project.sites[leg.end]
            yield Step(activity, start, goal, leg.km, done, km, zones[number + round(done)], stop)


def breaks_and_rests(project: Project, result: RouteResult) -> list[Step]:
    steps = steps_of(project, result) if result.truck.driver else ()
    return [step for step in steps if step.activity.kind in ("break", "rest")]


def time_zones_of(project: Project, result: RouteResult) -> list[str | None]:
    """At the port, at each stop and at the port again.

    A stop with neither a zone nor opening hours keeps the clock of the place before it: the departure's
    may lie on another continent.
    """
    if project.departure is None:
        return [None] * (len(result.stops) + 2)
    usual = project.departure.time_zone
    zones: list[str | None] = [result.port.time_zone or usual]
    for center in (stop.center for stop in result.stops):
        zones.append(center.time_zone or (zones[-1] if center.open is None else usual))
    return [*zones, zones[0]]


def main_time_zone(project: Project, results: Iterable[RouteResult]) -> str | None:
    """The clock for an axis that all routes share: that of the take-off, if any site is on it."""
    counts = Counter(zone for result in results for zone in time_zones_of(project, result))
    if project.departure and project.departure.time_zone in counts:
        return project.departure.time_zone
    return counts.most_common(1)[0][0] if counts else None


def hours_shown(results: Sequence[RouteResult]) -> tuple[float, float]:
    """For a timeline. Days in which every truck only waits at its port would leave no room for the rest."""
    end_h = max((max(result.end_h, result.stops[-1].delivery_h) for result in results), default=0.0)
    first_h = min((result.departure_h for result in results), default=0.0)
    idle_h = first_h - max((result.gateway.ready_h for result in results), default=0.0)
    start_h = first_h - LEAD_SHARE * (end_h - first_h) if idle_h > LONGEST_IDLE_SHOWN_H else min(0.0, first_h)
    return start_h, max(end_h, start_h + SHORTEST_AXIS_H)
