"""The quick rule: one schedule, chosen stop by stop with no look ahead."""

from core.evaluation.scheduling.clock import (
    AS_IT_FALLS,
    copy_clock,
    depart,
    drive,
    finish,
    leave_room_h,
    serve,
)
from core.evaluation.scheduling.records import UNLIMITED, Clock, Duty, Itinerary, Setting, Start, TimedStop
from core.evaluation.scheduling.windows import dissatisfaction


def quick_target_h(clock: Clock, duty: Duty, stop: TimedStop) -> float:
    """On arrival: wait for the expected window, if the wait costs less than it gains."""
    done_h = clock.now_h + stop.unload_h
    if not duty.may_wait or done_h >= stop.start_h:
        return -UNLIMITED
    paid_h = stop.start_h - done_h - leave_room_h(clock, duty)
    pays = duty.hourly_price * paid_h <= duty.dissatisfaction_price * dissatisfaction(stop, done_h)
    return stop.start_h if pays else stop.opens_h


def quick_step(clock: Clock, setting: Setting, duty: Duty, leg_h: float, stop: TimedStop) -> None:
    drive(clock, duty, leg_h, False)
    serve(clock, setting, duty, stop, quick_target_h(clock, duty, stop), AS_IT_FALLS)


def quick_return(clock: Clock, duty: Duty, leg_h: float) -> None:
    drive(clock, duty, leg_h, False)
    finish(clock, duty)


def run_quickly(setting: Setting, duty: Duty, start: Start, trip: Itinerary, leave_h: float) -> None:
    """The result is `trip.clock`."""
    depart(trip.clock, setting, duty, start, leave_h)
    for leg in range(trip.size):
        quick_step(trip.clock, setting, duty, trip.leg_h[leg], setting.stops[trip.sites[leg]])
    quick_return(trip.clock, duty, trip.leg_h[trip.size])


def plan_quickly(setting: Setting, duty: Duty, start: Start, trip: Itinerary) -> None:
    run_quickly(setting, duty, start, trip, start.ready_h)
    keep_quick(trip, start.ready_h)


def keep_quick(trip: Itinerary, leave_h: float) -> None:
    copy_clock(trip.clock, trip.best)
    trip.leave_h, trip.is_quick = leave_h, True
