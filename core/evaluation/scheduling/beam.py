"""A search over the choices on each leg, which keeps a few good ways to reach each stop.

A longer wait can count as a break or a rest, an early rest can save a break, and a stop can be served before
its window for the sake of later ones. The labels follow Goel and Vidal (2014).
"""

from core.evaluation.scheduling.bounds import best_merit, merit
from core.evaluation.scheduling.clock import (
    BREAK,
    NO_PAUSE,
    PAUSE_KINDS,
    REST,
    copy_clock,
    depart,
    drive,
    finish,
    serve,
)
from core.evaluation.scheduling.records import (
    BEAM_WIDTH,
    UNLIMITED,
    Choice,
    Clock,
    Duty,
    Itinerary,
    Label,
    Setting,
    Start,
)
from core.evaluation.scheduling.windows import next_span

TARGET_KINDS = 4
WINDOW_START, SOONEST, LATEST_FOR_OTHERS, BEFORE_CLOSING = range(TARGET_KINDS)


def search_choices(setting: Setting, duty: Duty, start: Start, trip: Itinerary, leave_h: float) -> None:
    """Any schedule that beats `trip.best` takes its place."""
    depart(trip.labels[0].clock, setting, duty, start, leave_h)
    trip.label_count = int(best_merit(trip.labels[0].clock, duty, trip, 0) < merit(trip.best, duty))
    for leg in range(trip.size + 1):
        count, trip.label_count = trip.label_count, 0
        for parent in range(leg * BEAM_WIDTH, leg * BEAM_WIDTH + count):
            trip.child.parent = parent
            for rests_early in (False, True):
                trip.child.choice.rests_early = rests_early
                copy_clock(trip.labels[parent].clock, trip.clock)
                breaks = drive(trip.clock, duty, trip.leg_h[leg], rests_early)
                if leg < trip.size:
                    _branch_at_stop(setting, duty, trip, leg)
                else:
                    _finish(duty, trip, leave_h)
                if breaks == 0 or duty.rest_h == UNLIMITED:
                    break


def _branch_at_stop(setting: Setting, duty: Duty, trip: Itinerary, leg: int) -> None:
    stop, arrived, child = setting.stops[trip.sites[leg]], trip.clock, trip.child
    soonest_h = arrived.now_h + stop.unload_h
    for target in range(TARGET_KINDS if soonest_h < stop.start_h and setting.soft_windows else 1):
        target_h = _target_h(setting, trip, leg, target)
        if target > SOONEST and not max(soonest_h, stop.opens_h) < target_h < stop.start_h:
            continue
        for pause in range(PAUSE_KINDS):
            if _is_worth_trying(arrived, duty, pause):
                child.choice.not_before_h, child.choice.pause = target_h, pause
                copy_clock(arrived, child.clock)
                wait_h = serve(child.clock, setting, duty, stop, target_h, pause)
                _offer(duty, trip, leg + 1)
                if wait_h == 0:
                    break


def _target_h(setting: Setting, trip: Itinerary, leg: int, target: int) -> float:
    stop = setting.stops[trip.sites[leg]]
    if target == BEFORE_CLOSING:
        span = next_span(setting, stop.door, stop.start_h - stop.unload_h, stop.unload_h)
        return setting.doors[span - 1] if span > stop.door else UNLIMITED
    return (
        stop.start_h if target == WINDOW_START else stop.opens_h if target == SOONEST else trip.latest_h[leg]
    )


def _is_worth_trying(arrived: Clock, duty: Duty, pause: int) -> bool:
    if pause == REST:
        return duty.rest_h < UNLIMITED and arrived.now_h > arrived.shift_start_h
    if pause == BREAK:
        return duty.break_h < UNLIMITED and arrived.spell_h > 0
    return pause != NO_PAUSE or (arrived.shift_slack_h > 0 and min(duty.break_h, duty.rest_h) < UNLIMITED)


def _offer(duty: Duty, trip: Itinerary, leg: int) -> None:
    """Keep `trip.child` for the start of a leg, unless it is beaten. The earliest label always stays."""
    child, first = trip.child, leg * BEAM_WIDTH
    violation_h, child.rank = best_merit(child.clock, duty, trip, leg)
    if (violation_h, child.rank) >= merit(trip.best, duty):
        return
    slot, earliest = first + trip.label_count, first
    for index in range(first, first + trip.label_count):
        if _beats(trip.labels[index].clock, child.clock, duty):
            return
        if _beats(child.clock, trip.labels[index].clock, duty):
            slot = index
        if trip.labels[index].clock.now_h < trip.labels[earliest].clock.now_h:
            earliest = index
    if slot == first + BEAM_WIDTH:
        is_earliest = child.clock.now_h < trip.labels[earliest].clock.now_h
        slot = _worst(trip, first, -1 if is_earliest else earliest)
        if not is_earliest and not _ranks_before(child, trip.labels[slot]):
            return
    trip.label_count += slot == first + trip.label_count
    label = trip.labels[slot]
    copy_clock(child.clock, label.clock)
    _copy_choice(child.choice, label.choice)
    label.parent, label.rank = child.parent, child.rank


def _beats(a: Clock, b: Clock, duty: Duty) -> bool:
    """Whether `a`, by waiting until the time of `b`, would be no worse in any way."""
    lead_h = b.now_h - a.now_h
    dearer = duty.dissatisfaction_price * (a.dissatisfaction - b.dissatisfaction)
    if lead_h < 0 or a.violation_h > b.violation_h:
        return False
    if duty.hourly_price > 0 or duty.max_route_h < UNLIMITED:
        if duty.max_route_h < UNLIMITED and a.left_h < b.left_h:
            return False
        dearer += duty.hourly_price * (b.left_h - a.left_h + max(0.0, b.leave_slack_h - a.leave_slack_h))
    if dearer > 0:
        return False
    return lead_h >= duty.rest_h or (
        (a.spell_h <= b.spell_h or lead_h >= duty.break_h)
        and a.shift_drive_h <= b.shift_drive_h
        and (a.shift_start_h >= b.shift_start_h or duty.shift_h == UNLIMITED)
    )


def _worst(trip: Itinerary, first: int, spared: int) -> int:
    worst = first + (spared == first)
    for index in range(first, first + BEAM_WIDTH):
        if index != spared and _ranks_before(trip.labels[worst], trip.labels[index]):
            worst = index
    return worst


def _ranks_before(a: Label, b: Label) -> bool:
    return (a.clock.violation_h, a.rank) < (b.clock.violation_h, b.rank)


def _finish(duty: Duty, trip: Itinerary, leave_h: float) -> None:
    finish(trip.clock, duty)
    if merit(trip.clock, duty) < merit(trip.best, duty):
        copy_clock(trip.clock, trip.best)
        trip.leave_h, trip.is_quick = leave_h, False
        label = trip.child
        for leg in range(trip.size, -1, -1):
            _copy_choice(label.choice, trip.choices[leg])
            label = trip.labels[label.parent]


def _copy_choice(source: Choice, target: Choice) -> None:
    target.rests_early, target.not_before_h, target.pause = (
        source.rests_early,
        source.not_before_h,
        source.pause,
    )
