"""The waits that score best for one tour.

A stop's delay is the sum of the waits up to it, so delays never fall along a tour. The loss is piecewise
linear in each, so in the best schedule every run of equal delays is at zero or puts one of its stops on
the edge of a window. Dynamic programming over those few options is exact.
"""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.problem.records import TOLERANCE, UNLIMITED, Center, Problem, Schedule, Table

OUTSIDE_LOSS_PER_H = 1e7  # keeping a hard window comes before any satisfaction
TIE = 1e-10


@inlined
def dissatisfaction(center: Center, done_h: float) -> float:
    if done_h < center.start_h - TOLERANCE:
        return min(1.0, float((center.start_h - done_h) * center.rise))
    if done_h > center.end_h + TOLERANCE:
        return min(1.0, float((done_h - center.end_h) * center.fall))
    return 0.0


@inlined
def outside_h(center: Center, done_h: float) -> float:
    """How far a delivery misses its hard window. A soft window opens and closes at infinity."""
    return max(0.0, float(max(center.opens_h - done_h, done_h - center.closes_h)) - TOLERANCE)


@subroutine
def plan_waits(problem: Problem, schedule: Schedule, table: Table, spare_h: float, tries: int) -> None:
    """Fill in the least delays of the best schedule whose waits after departure fit into `spare_h`.

    When the shift binds, up to `tries` departure times are compared.
    """
    last = schedule.size - 1
    makes_late = _wait_for_each_window(problem, schedule)
    too_long = schedule.delay_h[last] - schedule.delay_h[0] > spare_h
    if not too_long and not (makes_late and problem.soft_windows):
        return
    if too_long and _leave_later(problem, schedule, spare_h) and not makes_late:
        return
    count = _collect_options(problem, schedule, schedule.delay_h[last])
    if (count + 2) * schedule.size > len(table):
        for stop in range(schedule.size):
            schedule.delay_h[stop] = min(schedule.delay_h[stop], schedule.delay_h[0] + spare_h)
        return
    least_loss = _solve(problem, schedule, table, count, 0.0, UNLIMITED)
    if schedule.delay_h[last] - schedule.delay_h[0] > spare_h:
        first_h = _best_departure(problem, schedule, table, count, spare_h, tries, least_loss)
        _solve(problem, schedule, table, count, first_h, first_h + spare_h)


@inlined
def _wait_for_each_window(problem: Problem, schedule: Schedule) -> bool:
    """Returns whether that makes a stop late. If it does not, no schedule is better."""
    delay_h, makes_late = 0.0, False
    for stop in range(schedule.size):
        center = problem.centers[schedule.stops[stop]]
        delay_h = max(delay_h, center.start_h - schedule.base_h[stop])
        schedule.delay_h[stop] = delay_h
        makes_late |= delay_h > 0 and schedule.base_h[stop] + delay_h > center.end_h + TOLERANCE
    return makes_late


@inlined
def _leave_later(problem: Problem, schedule: Schedule, spare_h: float) -> bool:
    """Fit the shift by doing the early waits at the port. Returns whether that is free."""
    first_h, free = schedule.delay_h[schedule.size - 1] - spare_h, True
    for stop in range(schedule.size):
        if schedule.delay_h[stop] < first_h:
            schedule.delay_h[stop] = first_h
            free &= schedule.base_h[stop] + first_h <= problem.centers[schedule.stops[stop]].end_h
    return free


@subroutine
def _collect_options(problem: Problem, schedule: Schedule, most_h: float) -> int:
    """Sort the delays worth trying into `options`. Returns their number."""
    options, count = schedule.options, 1
    options[0] = 0.0
    for stop in range(schedule.size):
        center = problem.centers[schedule.stops[stop]]
        for edge_h in (center.start_h, center.end_h, center.opens_h, center.closes_h):
            delay_h = edge_h - schedule.base_h[stop]
            if 0 < delay_h <= most_h:
                place = count
                while options[place - 1] > delay_h:
                    options[place] = options[place - 1]
                    place -= 1
                options[place] = delay_h
                count += 1
    return count


@subroutine
def _solve(
    problem: Problem, schedule: Schedule, table: Table, count: int, least_h: float, most_h: float
) -> float:
    """Choose the best delays between two limits. Returns their loss."""
    window, loss, width = schedule.window, schedule.loss, 1
    window[0] = least_h
    for option in range(count):
        if least_h < schedule.options[option] < most_h:
            window[width] = schedule.options[option]
            width += 1
    if most_h < UNLIMITED:
        window[width] = most_h
        width += 1
    for option in range(width):
        loss[option] = 0.0
    # loss[option] is the least loss so far with a delay of at most that option.
    for stop in range(schedule.size):
        center, least = problem.centers[schedule.stops[stop]], UNLIMITED * UNLIMITED
        for option in range(width):
            done_h = schedule.base_h[stop] + window[option]
            here = (
                loss[option]
                + dissatisfaction(center, done_h)
                + OUTSIDE_LOSS_PER_H * outside_h(center, done_h)
            )
            better = here < least - TIE
            table[stop * width + option] = better
            loss[option] = least = here if better else least
    option = width - 1
    for stop in range(schedule.size - 1, -1, -1):
        while not table[stop * width + option]:
            option -= 1
        schedule.delay_h[stop] = window[option]
    return float(loss[width - 1])


@subroutine
def _best_departure(
    problem: Problem,
    schedule: Schedule,
    table: Table,
    count: int,
    spare_h: float,
    tries: int,
    least_loss: float,
) -> float:
    """The first delay is an option itself, or one shift before the option that the last stop takes."""
    earliest_h = schedule.delay_h[0]
    latest_h = schedule.delay_h[schedule.size - 1] - spare_h
    best_h, best_loss = latest_h, _solve(problem, schedule, table, count, latest_h, latest_h + spare_h)
    if best_loss <= least_loss + TIE:
        return float(best_h)
    # With too few tries for every option, those between the two ends of the free schedule are the likeliest.
    for index in range(0, 2 * count, 1 + 2 * count // tries):
        first_h = max(0.0, schedule.options[index // 2] - spare_h * (index % 2))
        if tries > 2 * count or earliest_h <= first_h < latest_h:
            loss = _solve(problem, schedule, table, count, first_h, first_h + spare_h)
            if loss < best_loss - TIE or (loss <= best_loss + TIE and first_h < best_h):
                best_h, best_loss = first_h, loss
    return float(best_h)
