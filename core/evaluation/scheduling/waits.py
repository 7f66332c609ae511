"""The waits that score best for one route.

A stop's delay is the sum of the waits up to it, so delays never fall along a route. The loss is piecewise
linear in each, so in the best schedule every run of equal delays is at zero or puts one of its stops on
the edge of a window. Dynamic programming over those few options is exact.
"""

import math

import numpy as np
from numpy.typing import NDArray

from core.evaluation.scheduling.records import SEARCH_TOLERANCE, UNLIMITED, Schedule, Setting
from core.evaluation.scheduling.windows import dissatisfaction, outside_h

OUTSIDE_LOSS_PER_H = 1e7  # keeping a hard window comes before any satisfaction
TIE = 1e-10

Table = bytearray | NDArray[np.uint8]


def plan_waits(setting: Setting, schedule: Schedule, table: Table, spare_h: float, tries: int) -> None:
    """Fill in the least delays of the best schedule whose waits after departure fit into `spare_h`.

    When the route's time limit binds, up to `tries` departure times are compared.
    """
    last = schedule.size - 1
    makes_late = _wait_for_each_window(setting, schedule)
    too_long = schedule.delay_h[last] - schedule.delay_h[0] > spare_h
    if not too_long and not (makes_late and setting.soft_windows):
        return
    if too_long and _leave_later(setting, schedule, spare_h) and not makes_late:
        return
    _collect_options(setting, schedule, schedule.delay_h[last])
    if (schedule.option_count + 2) * schedule.size > len(table):
        for place in range(schedule.size):
            schedule.delay_h[place] = min(schedule.delay_h[place], schedule.delay_h[0] + spare_h)
        return
    least_loss = _solve(setting, schedule, table, 0.0, UNLIMITED)
    if schedule.delay_h[last] - schedule.delay_h[0] > spare_h:
        first_h = _best_departure(setting, schedule, table, spare_h, tries, least_loss)
        _solve(setting, schedule, table, first_h, first_h + spare_h)


def _wait_for_each_window(setting: Setting, schedule: Schedule) -> bool:
    """Returns whether that makes a stop late. If it does not, no schedule is better."""
    delay_h, makes_late = 0.0, False
    for place in range(schedule.size):
        stop = setting.stops[schedule.sites[place]]
        delay_h = max(delay_h, stop.start_h - schedule.base_h[place])
        schedule.delay_h[place] = delay_h
        makes_late |= delay_h > 0 and schedule.base_h[place] + delay_h > stop.end_h + SEARCH_TOLERANCE
    return makes_late


def _leave_later(setting: Setting, schedule: Schedule, spare_h: float) -> bool:
    """Fit the time limit by doing the early waits at the port. Returns whether that is free."""
    first_h, free = schedule.delay_h[schedule.size - 1] - spare_h, True
    for place in range(schedule.size):
        if schedule.delay_h[place] < first_h:
            schedule.delay_h[place] = first_h
            free &= schedule.base_h[place] + first_h <= setting.stops[schedule.sites[place]].end_h
    return free


def _collect_options(setting: Setting, schedule: Schedule, most_h: float) -> None:
    """Sort the delays worth trying into `options`."""
    options, count = schedule.options, 1
    options[0] = 0.0
    for place in range(schedule.size):
        stop = setting.stops[schedule.sites[place]]
        for edge_h in (stop.start_h, stop.end_h, stop.opens_h, stop.closes_h):
            delay_h = edge_h - schedule.base_h[place]
            if 0 < delay_h <= most_h:
                slot = count
                while options[slot - 1] > delay_h:
                    options[slot] = options[slot - 1]
                    slot -= 1
                options[slot] = delay_h
                count += 1
    schedule.option_count = count


def _solve(setting: Setting, schedule: Schedule, table: Table, least_h: float, most_h: float) -> float:
    """Choose the best delays between two limits. Returns their loss."""
    allowed, loss, width = schedule.allowed, schedule.loss, 1
    allowed[0] = least_h
    for option in range(schedule.option_count):
        if least_h < schedule.options[option] < most_h:
            allowed[width] = schedule.options[option]
            width += 1
    if most_h < UNLIMITED:
        allowed[width] = most_h
        width += 1
    for option in range(width):
        loss[option] = 0.0
    # loss[option] is the least loss so far with a delay of at most that option.
    for place in range(schedule.size):
        stop, least = setting.stops[schedule.sites[place]], math.inf
        for option in range(width):
            done_h = schedule.base_h[place] + allowed[option]
            here = loss[option] + dissatisfaction(stop, done_h) + OUTSIDE_LOSS_PER_H * outside_h(stop, done_h)
            better = here < least - TIE
            table[place * width + option] = better
            loss[option] = least = here if better else least
    option = width - 1
    for place in range(schedule.size - 1, -1, -1):
        while not table[place * width + option]:
            option -= 1
        schedule.delay_h[place] = allowed[option]
    return loss[width - 1]


def _best_departure(
    setting: Setting,
    schedule: Schedule,
    table: Table,
    spare_h: float,
    tries: int,
    least_loss: float,
) -> float:
    """The first delay is an option itself, or `spare_h` before the option that the last stop takes."""
    earliest_h, count = schedule.delay_h[0], schedule.option_count
    latest_h = schedule.delay_h[schedule.size - 1] - spare_h
    best_h, best_loss = latest_h, _solve(setting, schedule, table, latest_h, latest_h + spare_h)
    if best_loss <= least_loss + TIE:
        return best_h
    # With too few tries for every option, those between the two ends of the free schedule are the likeliest.
    for index in range(0, 2 * count, 1 + 2 * count // tries):
        first_h = max(0.0, schedule.options[index // 2] - spare_h * (index % 2))
        if tries > 2 * count or earliest_h <= first_h < latest_h:
            loss = _solve(setting, schedule, table, first_h, first_h + spare_h)
            if loss < best_loss - TIE or (loss <= best_loss + TIE and first_h < best_h):
                best_h, best_loss = first_h, loss
    return best_h
