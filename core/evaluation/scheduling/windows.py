"""A delivery against its window and its door."""

from core.evaluation.scheduling.records import ALWAYS_OPEN, SEARCH_TOLERANCE, UNLIMITED, Setting, TimedStop


def excess(amount: float, limit: float) -> float:
    return max(0.0, amount - limit - SEARCH_TOLERANCE)


def dissatisfaction(stop: TimedStop, done_h: float) -> float:
    if done_h < stop.start_h - SEARCH_TOLERANCE:
        return stop.share * min(1.0, (stop.start_h - done_h) * stop.rise)
    if done_h > stop.end_h + SEARCH_TOLERANCE:
        return stop.share * min(1.0, (done_h - stop.end_h) * stop.fall)
    return 0.0


def outside_h(stop: TimedStop, done_h: float) -> float:
    """How far a delivery misses its hard window."""
    return max(0.0, max(stop.opens_h - done_h, done_h - stop.closes_h) - SEARCH_TOLERANCE)


def linear_stretch(stop: TimedStop, done_h: float) -> tuple[float, float]:
    """For how much longer the dissatisfaction changes at one rate, and that rate."""
    if done_h < stop.start_h - SEARCH_TOLERANCE:
        until_ramp_h = stop.start_h - 1 / stop.rise - done_h
        if until_ramp_h > 0:
            return max(0.0, until_ramp_h - 2 * SEARCH_TOLERANCE), 0.0
        return stop.start_h - done_h, -stop.share * stop.rise
    if done_h <= stop.end_h + SEARCH_TOLERANCE:
        return max(0.0, stop.end_h - done_h), 0.0
    until_lost_h = stop.end_h + 1 / stop.fall - done_h
    return (until_lost_h, stop.share * stop.fall) if until_lost_h > 0 else (UNLIMITED, 0.0)


def next_span(setting: Setting, door: int, from_h: float, hours: float) -> int:
    """The first open span that has so many hours from then on."""
    while max(from_h, setting.doors[door]) + hours > setting.doors[door + 1] + SEARCH_TOLERANCE:
        door += 2
    return door


def past_calendar_h(setting: Setting, span: int, hour: float) -> float:
    """More than zero where no real span was left."""
    if span == ALWAYS_OPEN or setting.doors[span + 1] < UNLIMITED:
        return 0.0
    return 1.0 + hour - setting.doors[span]
