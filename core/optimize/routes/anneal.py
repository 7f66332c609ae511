"""A cat's local search: ruin and recreate, accepted by simulated annealing."""

import math

from core.evaluation.scheduling.records import SEARCH_TOLERANCE
from core.optimize.compiled.kernels import inlined, kernel, linked
from core.optimize.routes.costing.totals import penalized_price, polish_step, possible_gain, tally_step
from core.optimize.routes.moves.graft import choose_near, choose_region, graft
from core.optimize.routes.moves.recreate import recreate
from core.optimize.routes.moves.regions import find_regions
from core.optimize.routes.moves.reshape import exchange, reshape, right_size_trucks
from core.optimize.routes.moves.ruin import retry_unserved, ruin_around, ruin_movable
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import PORT_LOAD, RULE_COUNT, TRUCK_LOAD, Cat, Solution
from core.optimize.routes.randomness import random_index, uniform
from core.optimize.routes.solutions import is_new, keep_step, undo_step

EXCHANGE_RATE, EXCHANGE_ALONE_RATE = 0.5, 0.5
RESHAPE_RATE, RESHAPE_ALONE_RATE = 0.12, 0.3
TWO_RUINS_RATE = 0.08
RUIN_AT_UNSERVED_RATE = 0.5
# Few stops make few different routes, whose best schedules are soon all remembered.
THOROUGH_STOPS, MOST_THOROUGH_RATE = 8, 0.7
LEAST_GAIN = 1e-12  # of the price: more than rounding
STEPS_PER_ADJUSTMENT = 100
ADAPTATION = 0.08
# A port's load follows its penalty slowly, as whole routes move, so a quick penalty would swing.
PORT_ADAPTATION, PORT_LEGAL_SHARE = 0.03, 0.5
# So do the trucks' loads in a network larger than this, where most steps fall far from an overload.
QUICKLY_LOADED_STOPS = 25


@kernel
def anneal(problem: Problem, cat: Cat, leader: Solution, steps: int, graft_size: int) -> None:
    """Take some steps. With a `graft_size`, each copies up to that many routes from the leader."""
    for _ in range(steps):
        seed = _random_stop(cat)
        allowance = -cat.temperature * problem.stops[seed].heat * math.log(1 - uniform(cat))
        limit = penalized_price(problem, cat, cat.kept) + allowance
        cat.is_thorough = problem.needs_pauses and uniform(cat) < _thorough_rate(problem)
        if problem.movable_count:
            retry_unserved(cat)
            ruin_movable(problem, cat)
        elif graft_size:
            choose_near(problem, cat, leader, seed, 1 + random_index(cat, graft_size))
            graft(problem, cat, leader)
        else:
            _ruin(problem, cat, seed, allowance)
        _conclude(problem, cat, limit)
        _adjust_penalties(problem, cat)


@kernel
def take_better_regions(problem: Problem, cat: Cat, other: Solution) -> None:
    """Each is a step, so what depends on all routes at once is still judged."""
    find_regions(cat, other)
    for index in range(cat.now.route_count):
        region = cat.regions[index]
        if region.parent == index and not region.unmatched and region.gain > LEAST_GAIN * abs(cat.now.price):
            choose_region(cat, other, index)
            graft(problem, cat, other)
            _conclude(problem, cat, penalized_price(problem, cat, cat.kept))


@linked
def _conclude(problem: Problem, cat: Cat, limit: float) -> None:
    if _repair(problem, cat, limit) and is_new(problem, cat):
        keep_step(problem, cat)
    else:
        undo_step(problem, cat)


@inlined
def _thorough_rate(problem: Problem) -> float:
    return min(MOST_THOROUGH_RATE, (THOROUGH_STOPS / (problem.site_count - problem.gateway_count)) ** 2)


@inlined
def _random_stop(cat: Cat) -> int:
    return int(cat.own[random_index(cat, cat.own_count)])


@linked
def _ruin(problem: Problem, cat: Cat, seed: int, allowance: float) -> None:
    size = cat.ruin_size
    if cat.now.unserved_count:
        retry_unserved(cat)
        seed = cat.removed[0] if uniform(cat) < RUIN_AT_UNSERVED_RATE else seed
    is_served = cat.now.visits[seed].route != NONE
    can_exchange = is_served and (problem.has_deadlines or not problem.has_windows)
    if can_exchange and uniform(cat) < EXCHANGE_RATE and exchange(problem, cat, seed, allowance):
        if uniform(cat) < EXCHANGE_ALONE_RATE:
            return
    elif is_served and uniform(cat) < RESHAPE_RATE:
        reshape(problem, cat, seed)
        if uniform(cat) < RESHAPE_ALONE_RATE:
            return
    elif uniform(cat) < TWO_RUINS_RATE:
        # Room at a full port, or a spare truck, may have to be made far from where it is needed.
        size /= 2
        ruin_around(problem, cat, _random_stop(cat), size)
    ruin_around(problem, cat, seed, size)


@inlined
def _repair(problem: Problem, cat: Cat, limit: float) -> bool:
    """Returns whether the repaired solution stays under `limit`."""
    tally_step(problem, cat)
    budget = limit - penalized_price(problem, cat, cat.now) + possible_gain(problem, cat)
    if not recreate(problem, cat, budget):
        return False
    if problem.truck_count > 1 and not problem.movable_count:
        right_size_trucks(problem, cat)
    tally_step(problem, cat)
    if problem.needs_pauses and not polish_step(problem, cat, limit):
        return False
    return penalized_price(problem, cat, cat.now) <= limit


@inlined
def _adjust_penalties(problem: Problem, cat: Cat) -> None:
    """Price each rule so that it is kept in about `legal_share` of the steps."""
    cat.steps += 1
    for rule in range(RULE_COUNT):
        cat.violating_steps[rule] += cat.kept.violation[rule] > 0
    if cat.steps % STEPS_PER_ADJUSTMENT == 0:
        for rule in range(RULE_COUNT):
            kept_share = 1 - cat.violating_steps[rule] / STEPS_PER_ADJUSTMENT
            cat.violating_steps[rule] = 0
            rate, target = ADAPTATION, cat.legal_share
            if rule == PORT_LOAD:
                rate, target = PORT_ADAPTATION, max(target, PORT_LEGAL_SHARE)
            elif rule == TRUCK_LOAD:
                cat.overloaded_rounds = 0 if kept_share else cat.overloaded_rounds + 1
                rate *= min(1.0, (QUICKLY_LOADED_STOPS + cat.overloaded_rounds) / cat.own_count)
            if not cat.strict:
                penalty = cat.penalty[rule] * math.exp(rate * (target - kept_share))
                cat.penalty[rule] = min(
                    max(penalty, cat.least_penalty[rule]), problem.unserved_price / SEARCH_TOLERANCE
                )
