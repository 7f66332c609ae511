"""What a schedule must at least still take and cost."""

import math

from core.evaluation.scheduling.clock import NEGLIGIBLE_H, price_of
from core.evaluation.scheduling.records import UNLIMITED, Clock, Duty, Itinerary, Setting
from core.evaluation.scheduling.windows import excess


def least_pauses_h(duty: Duty, shift_drive_h: float, spell_h: float) -> float:
    """The pauses that so much driving in one shift, and in one spell, would need."""
    rests = max(0, math.ceil(shift_drive_h / duty.shift_drive_h - NEGLIGIBLE_H) - 1)
    breaks = max(0, math.ceil(spell_h / duty.break_after_h - NEGLIGIBLE_H) - 1 - rests)
    return rests * duty.rest_h + (0.0 if duty.work_is_break else breaks * duty.break_h)


def look_ahead(setting: Setting, trip: Itinerary) -> None:
    """The work that is left from each leg on, and how late each stop can be before a later one is late."""
    trip.drive_left_h[trip.size] = trip.work_left_h[trip.size] = trip.leg_h[trip.size]
    latest_h = UNLIMITED
    for leg in range(trip.size - 1, -1, -1):
        stop = setting.stops[trip.sites[leg]]
        trip.drive_left_h[leg] = trip.drive_left_h[leg + 1] + trip.leg_h[leg]
        trip.work_left_h[leg] = trip.work_left_h[leg + 1] + trip.leg_h[leg] + stop.unload_h
        trip.latest_h[leg] = latest_h
        latest_h = min(latest_h, stop.end_h) - stop.unload_h - trip.leg_h[leg]


def merit(clock: Clock, duty: Duty) -> tuple[float, float]:
    """Of a finished schedule. Lower is better."""
    return clock.violation_h, price_of(clock, duty) + duty.haste * clock.now_h


def best_merit(clock: Clock, duty: Duty, trip: Itinerary, leg: int) -> tuple[float, float]:
    """About the best that a schedule can come to, from the start of a leg."""
    driving_h = trip.drive_left_h[leg]
    hours = trip.work_left_h[leg] + least_pauses_h(
        duty, clock.shift_drive_h + driving_h, clock.spell_h + driving_h
    )
    curable = min(0.0, clock.leave_slope * clock.leave_slack_h, clock.shift_slope * clock.shift_slack_h)
    violation_h, price = merit(clock, duty)
    price += duty.dissatisfaction_price * curable + (duty.hourly_price + duty.haste) * (hours + NEGLIGIBLE_H)
    return violation_h + excess(clock.now_h + hours - clock.left_h, duty.max_route_h), price
