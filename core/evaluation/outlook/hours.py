"""Whether a trip with a single stop can keep the drivers' hours and the opening hours."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from core.evaluation.air import Gateway
from core.evaluation.outlook.trips import Trips, gateways_in_use
from core.evaluation.scheduling.inputs import doors_of, duty_of
from core.evaluation.scheduling.pauses import plan_pauses
from core.evaluation.scheduling.quick import plan_quickly
from core.evaluation.scheduling.records import ALWAYS_OPEN, UNLIMITED, Duty, Itinerary, Start, new_scratch
from core.evaluation.scheduling.routes import PlainSetting, setting_for
from core.evaluation.scheduling.windows import next_span, past_calendar_h
from core.evaluation.score import Prices
from core.evaluation.wording import amount, time_text
from core.geometry.arrays import Bools
from core.model import TERMS, TOLERANCE, Center, Project

NO_PRICES = Prices(dict.fromkeys(TERMS, 0.0))


class HoursCheck:
    """Of the centers in the columns of `options`. Trucks may wait, as other stops could take the time."""

    def __init__(
        self,
        project: Project,
        centers: Sequence[Center],
        options: Sequence[Trips],
        drone_h: Mapping[str, float],
    ) -> None:
        self._project, self._centers, self._options, self._drone_h = project, centers, options, drone_h
        self._gateways, self._doors = gateways_in_use(project), doors_of(project)
        self._duties = [replace(duty_of(project, each.truck, NO_PRICES), may_wait=True) for each in options]
        self._possible = np.array([each.possible for each in options])
        self._trip = new_scratch(Itinerary, 1)

    def surely_kept(self) -> Bools:
        """For each center, where that shows without a schedule."""
        unload_h = np.array([center.unload_h for center in self._centers])
        no_deadline = np.array(
            [not (self._project.rules.hard_windows and c.acceptable_h) for c in self._centers]
        )
        fits_door = np.array([self._fits(self._doors.of(c), c.unload_h) for c in self._centers])
        port_opens = np.array([[self._fits(self._doors.of(gateway.port), 0.0)] for gateway in self._gateways])
        kept = np.zeros(len(self._centers), bool)
        for option, duty, possible in zip(self._options, self._duties, self._possible, strict=True):
            within = (option.out_h + option.back_h <= duty.route_drive_h) & (unload_h <= duty.shift_h)
            kept |= (possible & port_opens & within).any(axis=0) & (duty.max_route_h == UNLIMITED)
        return np.asarray(kept & no_deadline & fits_door)

    def obstacle(self, column: int) -> str | None:
        """None if some trip keeps the hours. Else what the nearest miss lacks."""
        misses = []
        for truck, row in sorted(
            np.argwhere(self._possible[:, :, column]).tolist(),
            key=lambda at: self._options[at[0]].out_h[at[1], column],
        ):
            if (miss := self.miss(truck, row, column)) is None:
                return None
            misses.append(miss)
        return min(misses)[1]

    def miss(self, truck: int, row: int, column: int) -> tuple[float, str] | None:
        """By how many hours one trip fails, and why."""
        option, duty, trip = self._options[truck], self._duties[truck], self._trip
        center, gateway = self._centers[column], self._gateways[row]
        setting = setting_for(self._project, [center], [option.share[row, column]], self._drone_h)
        stop = setting.stops[0]
        stop.start_h, stop.end_h = stop.opens_h, stop.closes_h
        start = Start(gateway.ready_h, self._doors.of(gateway.port))
        trip.size, trip.leg_h = 1, [float(option.out_h[row, column]), float(option.back_h[row, column])]
        for plan in (plan_quickly, plan_pauses):
            plan(setting, duty, start, trip)
            if not trip.best.violation_h:
                return None
        if cause := self._never(center, gateway, duty, stop.unload_h):
            return math.inf, cause
        return trip.best.violation_h, self._too_slow(center, setting, duty, start)

    def _fits(self, door: int, hours: float) -> bool:
        setting = PlainSetting((), self._doors.edges, False)
        span = next_span(setting, door, -UNLIMITED, hours)
        return door == ALWAYS_OPEN or not past_calendar_h(setting, span, setting.doors[span])

    def _never(self, center: Center, gateway: Gateway, duty: Duty, unload_h: float) -> str | None:
        door, edges = self._doors.of(center), self._doors.edges
        if not self._fits(self._doors.of(gateway.port), 0.0):
            return f"port {gateway.port.label} is never open"
        if not self._fits(door, 0.0):
            return "it is never open"
        if not self._fits(door, unload_h):
            longest_h = max(
                edges[at + 1] - edges[at] for at in range(door, edges.index(UNLIMITED, door) - 1, 2)
            )
            return f"unloading takes {amount(unload_h)} h, and it is open for {amount(longest_h)} h at a time"
        if unload_h > duty.shift_h:
            return (
                f"unloading takes {amount(unload_h)} h, and a driver's shift lasts {amount(duty.shift_h)} h"
            )
        return None

    def _too_slow(self, center: Center, setting: PlainSetting, duty: Duty, start: Start) -> str:
        trip, stop = self._trip, setting.stops[0]
        if (driving_h := sum(trip.leg_h)) > duty.route_drive_h:
            return (
                f"the quickest trip has {amount(driving_h)} h of driving, "
                f"and a driver may drive {amount(duty.route_drive_h)} h on one route"
            )
        duration_h = trip.best.now_h - trip.best.left_h
        trip.leg_h[1] = 0.0
        plan_quickly(setting, duty, start, trip)
        if center.acceptable_h and (late_h := trip.best.now_h - stop.closes_h) > TOLERANCE:
            closes, earliest = (
                time_text(self._project, center.acceptable_h[1] + h, center) for h in (0, late_h)
            )
            return (
                f"its window is out of reach: it closes at {closes}, and with breaks, rests and opening "
                f"hours the earliest delivery is {amount(late_h)} h later, at {earliest}"
            )
        return (
            f"with breaks, rests and opening hours the quickest trip takes {amount(duration_h)} h, "
            f"and a truck may be out for {amount(duty.max_route_h)} h"
        )
