"""The best schedule that is found for one route, and its pauses."""

from core.evaluation.scheduling.beam import search_choices
from core.evaluation.scheduling.bounds import best_merit, look_ahead, merit
from core.evaluation.scheduling.clock import (
    AS_IT_FALLS,
    NEGLIGIBLE_H,
    depart,
    drive_to_limit,
    finish,
    serve,
    stand_still,
)
from core.evaluation.scheduling.quick import keep_quick, plan_quickly, quick_target_h, run_quickly
from core.evaluation.scheduling.records import MOST_PAUSES, UNLIMITED, Duty, Itinerary, Setting, Start
from core.evaluation.scheduling.windows import dissatisfaction, outside_h

MOST_DEPARTURES = 24
JUST_AFTER_H = 1e-3


def plan_pauses(setting: Setting, duty: Duty, start: Start, trip: Itinerary) -> None:
    """The result is `trip.best`."""
    plan_quickly(setting, duty, start, trip)
    if not duty.may_wait or trip.best.route_drive_h > duty.route_drive_h + JUST_AFTER_H:
        return
    look_ahead(setting, trip)
    later_h = _best_later_departure_h(setting, duty, start, trip)
    search_choices(setting, duty, start, trip, start.ready_h)
    if later_h > start.ready_h:
        search_choices(setting, duty, start, trip, later_h)


def _best_later_departure_h(setting: Setting, duty: Duty, start: Start, trip: Itinerary) -> float:
    """Each try leaves just too late for the one before, so that a door or a window is met otherwise."""
    best_h, least = start.ready_h, (UNLIMITED, UNLIMITED)
    is_too_long = trip.best.now_h - trip.best.left_h > duty.max_route_h
    for _ in range(MOST_DEPARTURES if not start.begun and (duty.hourly_price > 0 or is_too_long) else 0):
        leave_h = trip.clock.left_h + trip.clock.leave_slack_h + JUST_AFTER_H
        if leave_h > UNLIMITED / 2 or _best_from(setting, duty, start, trip, leave_h) >= merit(
            trip.best, duty
        ):
            break
        run_quickly(setting, duty, start, trip, leave_h)
        if merit(trip.clock, duty) < least:
            best_h, least = leave_h, merit(trip.clock, duty)
        if merit(trip.clock, duty) < merit(trip.best, duty):
            keep_quick(trip, leave_h)
    return best_h


def _best_from(
    setting: Setting, duty: Duty, start: Start, trip: Itinerary, leave_h: float
) -> tuple[float, float]:
    """No schedule that leaves then or later does better."""
    depart(trip.clock, setting, duty, start, leave_h)
    violation_h, price = best_merit(trip.clock, duty, trip, 0)
    for leg in range(trip.size):
        stop = setting.stops[trip.sites[leg]]
        done_h = max(stop.start_h, trip.clock.now_h + trip.work_left_h[0] - trip.work_left_h[leg + 1])
        price += duty.dissatisfaction_price * dissatisfaction(stop, done_h)
        violation_h += outside_h(stop, done_h)
    return violation_h, price


def write_pauses(setting: Setting, duty: Duty, start: Start, trip: Itinerary) -> None:
    """Follow the best schedule again, and list where it stands still."""
    clock = trip.clock
    depart(clock, setting, duty, start, trip.leave_h)
    trip.pause_count = 0
    last_rest = _note(trip, 0, 0.0, 0.0)
    for leg in range(trip.size + 1):
        last_rest = _drive_noting(duty, trip, leg, last_rest)
        arrival_h, left_h, extended_h, shifts = clock.now_h, clock.left_h, clock.extended_h, clock.shifts
        if leg == trip.size:
            finish(clock, duty)
            trip.pauses[last_rest].hours += clock.extended_h - extended_h
            return
        stop, choice = setting.stops[trip.sites[leg]], trip.choices[leg]
        target_h = quick_target_h(clock, duty, stop) if trip.is_quick else choice.not_before_h
        serve(clock, setting, duty, stop, target_h, AS_IT_FALLS if trip.is_quick else choice.pause)
        trip.pauses[last_rest].hours += clock.extended_h - extended_h
        arrival_h += clock.left_h - left_h + clock.extended_h - extended_h
        at_door = _note(trip, leg, trip.leg_h[leg], clock.now_h - stop.unload_h - arrival_h)
        last_rest = at_door if clock.shifts > shifts else last_rest


def _drive_noting(duty: Duty, trip: Itinerary, leg: int, last_rest: int) -> int:
    """Returns which pause is the last rest."""
    hours = trip.leg_h[leg]
    for pauses in range(MOST_PAUSES):
        hours -= drive_to_limit(trip.clock, duty, hours)
        if hours <= NEGLIGIBLE_H:
            break
        before_h, rests_early = (
            trip.clock.now_h,
            pauses == 0 and not trip.is_quick and trip.choices[leg].rests_early,
        )
        rested = stand_still(trip.clock, duty, rests_early)
        pause = _note(trip, leg, max(0.0, trip.leg_h[leg] - hours), trip.clock.now_h - before_h)
        last_rest = pause if rested else last_rest
    return last_rest


def _note(trip: Itinerary, leg: int, after_h: float, hours: float) -> int:
    """A route with more pauses than there is room for loses some, and so breaks a rule."""
    trip.pause_count = min(trip.pause_count + 1, len(trip.pauses))
    pause = trip.pauses[trip.pause_count - 1]
    pause.leg, pause.after_h, pause.hours = leg, after_h, hours
    return trip.pause_count - 1
