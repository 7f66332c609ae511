"""Improving a plan without making any of its terms worse."""

import math
from dataclasses import dataclass, replace

from core.evaluation import Evaluation, evaluate
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.drones.fleet import TOLERANCE_S
from core.evaluation.drones.scheduling import in_best_order
from core.model import COST_TERMS, InputError, Plan, Project, Totals, Unserved
from core.optimize.preparing import Preparation, quickest_legal
from core.optimize.running.context import threaded
from core.optimize.running.loop import finished, iterate
from core.optimize.running.progress import OnProgress, ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, Settings
from core.optimize.running.stopping import StopCheck, never
from core.optimize.task import Task, surviving_routes, task_for

ROUNDING = 1e-10  # relative: sums taken in another order must not count as worse
NOT_IN_ORIGINAL = "the plan that was improved leaves it out too"


@dataclass(frozen=True)
class Improvement:
    plan: Plan
    """The original, judged afresh, if nothing better was found."""
    found: bool
    before: Totals
    after: Totals


def improve(
    project: Project,
    original: Plan,
    settings: Settings,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
) -> Improvement:
    """Like is compared with like: the same centers, and flights for both plans if the original lacks some."""
    if settings.algorithm != DEFAULT_ALGORITHM:
        raise InputError(f"Only {DEFAULT_ALGORITHM} can improve a plan, not {settings.algorithm}.")
    settings = settings.completed(project)
    preparation = Preparation(project, settings, original.flights, should_stop, on_progress)
    from core.optimize.hybrid import HybridSearch

    planned = preparation.flights()
    flown, unserved = planned.flights, list(planned.unserved)
    own = {(flight.scene, flight.customer): flight for flight in quickest_legal(project, original.flights)}
    routes = tuple(surviving_routes(project, original.routes, drone_hours(project, flown)))
    served = {stop for route in routes for stop in route.stops}
    unserved += [Unserved(center=c.id, reason=NOT_IN_ORIGINAL) for c in project.centers if c.id not in served]
    filled_in = tuple(own.get((flight.scene, flight.customer), flight) for flight in flown)
    if len(own) < len(filled_in):  # the new sorties need their turns too
        filled_in = in_best_order(project, filled_in)
    completed = Plan(routes=routes, flights=filled_in, unserved=tuple(unserved))
    before = evaluate(project, completed)

    # A quicker flight delivers sooner, which can cost satisfaction. Then the search starts with the old ones.
    shortened = completed.replace(flights=flown)
    base = shortened if _is_acceptable(evaluate(project, shortened), before) else completed
    task = _capped_task(project, base, before)
    with threaded(preparation.settings_for(task), should_stop) as run:
        search = HybridSearch(project, task, base, run, preparation)
        iterate(search, run.budget, on_progress)

    best = search.plan()
    better = [
        p
        for p in (best, best.replace(flights=preparation.flights().flights))
        if _is_better(evaluate(project, p), before)
    ]
    name = f"{original.name or 'Plan'}, {'improved' if better else 'unchanged'}"
    plan = finished(project, better or [completed], name, run.provenance)
    return Improvement(plan, bool(better), before.totals, plan.totals or before.totals)


def _capped_task(project: Project, base: Plan, before: Evaluation) -> Task:
    task = task_for(project, base, drone_hours(project, base.flights))
    served = {stop for route in base.routes for stop in route.stops}
    orders = [order for order in task.orders if order.center.id in served]
    locked = evaluate(project, base.replace(routes=task.locked)).totals
    caps = {
        term: getattr(before.totals, term) * (1 + ROUNDING / 2) - getattr(locked, term)
        for term in COST_TERMS
        if term != "flight_s"
    }
    least_satisfaction = before.totals.satisfaction * (1 - ROUNDING / 2) - locked.satisfaction
    return replace(
        task,
        orders=orders,
        caps=caps | {"dissatisfaction": sum(order.share for order in orders) - least_satisfaction},
    )


def _is_acceptable(after: Evaluation, before: Evaluation) -> bool:
    new, old = after.totals, before.totals
    return (
        not after.broken_rules
        and len(after.left_out) <= len(before.left_out)
        and new.satisfaction >= old.satisfaction * (1 - ROUNDING)
        and all(getattr(new, term) <= getattr(old, term) * (1 + ROUNDING) for term in COST_TERMS)
    )


def _is_better(after: Evaluation, before: Evaluation) -> bool:
    same_score = math.isclose(after.totals.score, before.totals.score, rel_tol=1e-9, abs_tol=1e-9)
    sooner = sum(after.last_delivery_s.values()) < sum(before.last_delivery_s.values()) - TOLERANCE_S
    return _is_acceptable(after, before) and (bool(before.broken_rules) or not same_score or sooner)
