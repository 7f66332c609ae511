"""The forward step under drivers' hours and opening hours.

A truck drives until a limit. Time spent waiting at a stop is moved, where that does no harm, to before the
departure or into the last rest, as in Goel's (2009) scheduling of truck drivers.
"""

from core.evaluation.scheduling.records import MOST_PAUSES, UNLIMITED, Clock, Duty, Setting, Start, TimedStop
from core.evaluation.scheduling.windows import (
    dissatisfaction,
    excess,
    linear_stretch,
    next_span,
    outside_h,
    past_calendar_h,
)

NEGLIGIBLE_H = 1e-9
# What a wait at a stop counts as. A break or a rest lengthens the wait if need be.
PAUSE_KINDS = 4
AS_IT_FALLS, REST, BREAK, NO_PAUSE = range(PAUSE_KINDS)


def copy_clock(source: Clock, target: Clock) -> None:
    target.now_h, target.left_h, target.route_drive_h = source.now_h, source.left_h, source.route_drive_h
    target.shift_drive_h, target.shift_start_h = source.shift_drive_h, source.shift_start_h
    target.spell_h, target.still_h = source.spell_h, source.still_h
    target.dissatisfaction, target.violation_h = source.dissatisfaction, source.violation_h
    target.leave_slack_h, target.leave_slope = source.leave_slack_h, source.leave_slope
    target.shift_slack_h, target.shift_slope = source.shift_slack_h, source.shift_slope
    target.extended_h, target.shifts = source.extended_h, source.shifts


def depart(clock: Clock, setting: Setting, duty: Duty, start: Start, not_before_h: float) -> None:
    copy_clock(start.clock, clock)
    if not start.begun:
        span = next_span(setting, start.door, not_before_h, 0.0)
        clock.now_h = clock.left_h = max(not_before_h, setting.doors[span])
        clock.violation_h = past_calendar_h(setting, span, clock.now_h)
        clock.leave_slack_h = max(0.0, setting.doors[span + 1] - clock.now_h) if duty.may_wait else 0.0
        _start_shift(clock, duty)


def drive(clock: Clock, duty: Duty, hours: float, rests_early: bool) -> int:
    """Returns the number of breaks taken."""
    breaks = 0
    for pauses in range(MOST_PAUSES):
        hours -= drive_to_limit(clock, duty, hours)
        if hours <= NEGLIGIBLE_H:
            return breaks
        breaks += not stand_still(clock, duty, rests_early and pauses == 0)
    clock.now_h += hours
    clock.violation_h += hours
    return breaks


def drive_to_limit(clock: Clock, duty: Duty, hours: float) -> float:
    """Returns the hours driven."""
    driven_h = max(0.0, min(hours, duty.break_after_h - clock.spell_h, _shift_left_h(clock, duty, 0.0)))
    clock.now_h += driven_h
    clock.spell_h += driven_h
    clock.shift_drive_h += driven_h
    clock.route_drive_h += driven_h
    if driven_h > 0:
        clock.still_h = 0.0
    return driven_h


def stand_still(clock: Clock, duty: Duty, rests: bool) -> bool:
    """The shortest pause after which the truck may drive on. Returns whether it is a rest."""
    break_h = (
        max(0.0, duty.break_h - clock.still_h) if clock.spell_h >= duty.break_after_h - NEGLIGIBLE_H else 0.0
    )
    if rests or _shift_left_h(clock, duty, break_h) <= NEGLIGIBLE_H:
        clock.now_h += duty.rest_h
        _start_shift(clock, duty)
        return True
    clock.now_h += break_h
    clock.spell_h = 0.0
    return False


def serve(
    clock: Clock, setting: Setting, duty: Duty, stop: TimedStop, not_before_h: float, pause: int
) -> float:
    """Wait and unload. Returns how long the truck would have had to wait, had nothing been put off."""
    arrival_h, span, start_h = clock.now_h, stop.door, max(clock.now_h, not_before_h - stop.unload_h)
    span = next_span(setting, span, start_h, stop.unload_h)
    start_h = max(start_h, setting.doors[span])
    wait_h = start_h - arrival_h
    pause_h = _pause_within_h(clock, duty, stop, wait_h, pause)
    while True:
        span = next_span(setting, span, max(start_h, arrival_h + pause_h), stop.unload_h)
        start_h = max(start_h, arrival_h + pause_h, setting.doors[span])
        spare_h = max(0.0, start_h - arrival_h - pause_h)
        later_h = min(spare_h, leave_room_h(clock, duty))
        may_extend = pause_h < duty.rest_h and clock.shift_slope <= 0
        longer_h = max(0.0, min(spare_h, clock.shift_slack_h) - later_h) if may_extend else 0.0
        shift_end_h = clock.shift_start_h + later_h + longer_h + duty.shift_h
        if pause_h >= duty.rest_h or start_h + stop.unload_h <= shift_end_h + NEGLIGIBLE_H:
            break
        pause_h = duty.rest_h
    put_off(clock, later_h, longer_h)
    _unload(clock, duty, stop, start_h)
    slack_h, slope = linear_stretch(stop, clock.now_h)
    slack_h = max(0.0, min(slack_h, min(setting.doors[span + 1], stop.closes_h) - clock.now_h))
    clock.leave_slack_h, clock.shift_slack_h = (
        min(clock.leave_slack_h, slack_h),
        min(clock.shift_slack_h, slack_h),
    )
    clock.leave_slope += slope
    clock.shift_slope += slope
    clock.dissatisfaction += dissatisfaction(stop, clock.now_h)
    clock.violation_h += outside_h(stop, clock.now_h) + past_calendar_h(setting, span, start_h)
    return wait_h


def finish(clock: Clock, duty: Duty) -> None:
    """After the last leg. Stops that are early gain from whatever can still be put off."""
    if clock.leave_slope < 0:
        put_off(clock, clock.leave_slack_h, 0.0)
    if duty.dissatisfaction_price * clock.shift_slope + duty.hourly_price < 0:
        put_off(clock, 0.0, max(0.0, min(clock.shift_slack_h, clock.left_h + duty.max_route_h - clock.now_h)))
    clock.violation_h += excess(clock.route_drive_h, duty.route_drive_h)
    clock.violation_h += excess(clock.now_h - clock.left_h, duty.max_route_h)


def leave_room_h(clock: Clock, duty: Duty) -> float:
    """By how much it pays to leave later, rather than wait on the road."""
    return clock.leave_slack_h if duty.dissatisfaction_price * clock.leave_slope <= duty.hourly_price else 0.0


def put_off(clock: Clock, later_h: float, longer_h: float) -> None:
    """Leave later, and make the last rest longer."""
    clock.left_h += later_h
    clock.extended_h += longer_h
    clock.now_h += later_h + longer_h
    clock.shift_start_h += later_h + longer_h
    clock.dissatisfaction += later_h * clock.leave_slope + longer_h * clock.shift_slope
    clock.shift_slack_h = max(0.0, clock.shift_slack_h - later_h - longer_h)
    clock.leave_slack_h = min(clock.leave_slack_h - later_h, clock.shift_slack_h)


def price_of(clock: Clock, duty: Duty) -> float:
    return duty.dissatisfaction_price * clock.dissatisfaction + duty.hourly_price * (
        clock.now_h - clock.left_h
    )


def _pause_within_h(clock: Clock, duty: Duty, stop: TimedStop, wait_h: float, pause: int) -> float:
    """The part of a wait that is kept as a break or a rest."""
    break_h = max(0.0, duty.break_h - clock.still_h - (stop.unload_h if duty.work_is_break else 0.0))
    if pause == AS_IT_FALLS:
        kept_h = wait_h - leave_room_h(clock, duty)
        if kept_h > 0 and wait_h >= duty.rest_h:
            return duty.rest_h
        return break_h if kept_h >= break_h else 0.0
    return duty.rest_h if pause == REST else break_h if pause == BREAK else 0.0


def _unload(clock: Clock, duty: Duty, stop: TimedStop, start_h: float) -> None:
    stood_h, clock.now_h = start_h - clock.now_h, start_h
    clock.still_h += stood_h + (stop.unload_h if duty.work_is_break else 0.0)
    if stood_h >= duty.rest_h - NEGLIGIBLE_H:
        _start_shift(clock, duty)
        clock.violation_h += excess(stop.unload_h, duty.shift_h)
    elif clock.still_h >= duty.break_h - NEGLIGIBLE_H:
        clock.spell_h = 0.0
    if stop.unload_h > 0 and not duty.work_is_break:
        clock.still_h = 0.0
    clock.now_h += stop.unload_h


def _shift_left_h(clock: Clock, duty: Duty, after_h: float) -> float:
    """How much more this shift may drive, from so many hours on."""
    return min(
        duty.shift_drive_h - clock.shift_drive_h, clock.shift_start_h + duty.shift_h - clock.now_h - after_h
    )


def _start_shift(clock: Clock, duty: Duty) -> None:
    clock.shift_start_h, clock.shifts = clock.now_h, clock.shifts + 1
    clock.shift_drive_h = clock.spell_h = clock.still_h = clock.shift_slope = 0.0
    clock.shift_slack_h = UNLIMITED if duty.may_wait else 0.0
