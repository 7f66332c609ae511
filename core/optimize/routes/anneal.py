"""A cat's local search: ruin and recreate, accepted by simulated annealing."""

import math

from core.evaluation.scheduling.records import SEARCH_TOLERANCE
from core.optimize.compiled.kernels import inlined, kernel, subroutine
from core.optimize.routes.costing.totals import penalized_price, polish_step, possible_gain, tally
from core.optimize.routes.moves.graft import graft
from core.optimize.routes.moves.recreate import recreate
from core.optimize.routes.moves.reshape import reshape, right_size_trucks
from core.optimize.routes.moves.ruin import retry_unserved, ruin_around, ruin_movable
from core.optimize.routes.problem.records import NONE, LegTables, Problem
from core.optimize.routes.problem.state import (
    PORT_LOAD,
    RULE_COUNT,
    Cat,
    Solution,
)
from core.optimize.routes.randomness import random_index, uniform
from core.optimize.routes.solutions import keep_step, undo_step

RESHAPE_RATE = 0.12
RESHAPE_ALONE_RATE = 0.3
TWO_RUINS_RATE = 0.08
RUIN_AT_UNSERVED_RATE = 0.5
# Few stops make few different routes, whose best schedules are soon all remembered.
THOROUGH_STOPS, MOST_THOROUGH_RATE = 8, 0.7
STEPS_PER_ADJUSTMENT = 100
ADAPTATION = 0.08
# A port's load follows its penalty slowly, as whole routes move, so a quick penalty would swing.
PORT_ADAPTATION, PORT_LEGAL_SHARE = 0.03, 0.5


@kernel
def anneal(
    problem: Problem, legs: LegTables, cat: Cat, leader: Solution, steps: int, graft_size: int
) -> None:
    """Take some steps. With a `graft_size`, each copies up to that many routes from the leader."""
    for _ in range(steps):
        limit = penalized_price(problem, cat, cat.kept) - cat.temperature * math.log(1 - uniform(cat))
        seed = _random_stop(problem, cat)
        cat.is_thorough = problem.needs_pauses and uniform(cat) < _thorough_rate(problem)
        if problem.movable_count:
            retry_unserved(cat)
            ruin_movable(problem, legs, cat)
        elif graft_size:
            graft(problem, legs, cat, leader, seed, 1 + random_index(cat, graft_size))
        else:
            _ruin(problem, legs, cat, seed)
        if _repair(problem, legs, cat, limit):
            keep_step(problem, cat)
        else:
            undo_step(problem, cat)
        _adjust_penalties(problem, cat)


@inlined
def _thorough_rate(problem: Problem) -> float:
    return min(MOST_THOROUGH_RATE, (THOROUGH_STOPS / (problem.site_count - problem.gateway_count)) ** 2)


@inlined
def _random_stop(problem: Problem, cat: Cat) -> int:
    return int(problem.gateway_count + random_index(cat, problem.site_count - problem.gateway_count))


@subroutine
def _ruin(problem: Problem, legs: LegTables, cat: Cat, seed: int) -> None:
    size = cat.ruin_size
    if cat.now.unserved_count:
        retry_unserved(cat)
        seed = cat.removed[0] if uniform(cat) < RUIN_AT_UNSERVED_RATE else seed
    if cat.now.visits[seed].route != NONE and uniform(cat) < RESHAPE_RATE:
        reshape(problem, legs, cat, seed)
        if uniform(cat) < RESHAPE_ALONE_RATE:
            return
    elif uniform(cat) < TWO_RUINS_RATE:
        # Room at a full port, or a spare truck, may have to be made far from where it is needed.
        size /= 2
        ruin_around(problem, legs, cat, _random_stop(problem, cat), size)
    ruin_around(problem, legs, cat, seed, size)


@subroutine
def _repair(problem: Problem, legs: LegTables, cat: Cat, limit: float) -> bool:
    """Returns whether the repaired solution stays under `limit`."""
    tally(problem, cat)
    budget = limit - penalized_price(problem, cat, cat.now) + possible_gain(problem, cat)
    if not recreate(problem, legs, cat, budget):
        return False
    if problem.truck_count > 1 and not problem.movable_count:
        right_size_trucks(problem, legs, cat)
    tally(problem, cat)
    if problem.needs_pauses and not polish_step(problem, legs, cat, limit):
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
            if not cat.strict:
                penalty = cat.penalty[rule] * math.exp(rate * (target - kept_share))
                cat.penalty[rule] = min(
                    max(penalty, cat.least_penalty[rule]), problem.unserved_price / SEARCH_TOLERANCE
                )
