"""Improving a plan without making any of its terms, or any of its three totals, worse."""

import math
from dataclasses import dataclass, replace

from core.evaluation import Evaluation, evaluate
from core.evaluation.differences import numbered_like
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.drones.fleet import TOLERANCE_S
from core.evaluation.drones.scheduling import in_best_order
from core.evaluation.meaning.disagreement import disagreement
from core.evaluation.meaning.figures import change_in, figures_of, outcome_text
from core.model import COST_TERMS, InputError, Plan, Project, Totals, Unserved
from core.optimize.preparing import Preparation, quickest_legal
from core.optimize.running.context import threaded
from core.optimize.running.loop import finished, iterate
from core.optimize.running.progress import OnProgress, ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, Settings
from core.optimize.running.stopping import StopCheck, never
from core.optimize.studies.limits import ROUTE_TERMS, capped, is_no_worse
from core.optimize.studies.lowering import TOTALS, Lowering
from core.optimize.task import Task, surviving_routes, task_for

NONE_FOUND = {
    False: "No better plan was found in which no term is worse.",
    True: "No plan was found that is better on cost, CO2e or satisfaction and worse on none.",
}
NOT_IN_ORIGINAL = "the plan that was improved leaves it out too"


@dataclass(frozen=True)
class Improvement:
    plan: Plan
    """The original, judged afresh, if nothing better was found."""
    found: bool
    before: Totals
    after: Totals
    news: str = ""
    """What was gained, or that nothing was."""


def improve(
    project: Project,
    original: Plan,
    settings: Settings,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
    by_totals: bool = False,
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
    base = shortened if is_no_worse(evaluate(project, shortened), before, COST_TERMS) else completed
    task = _task_within(project, base)
    with threaded(preparation.settings_for(task), should_stop) as run:
        if by_totals:
            best = Lowering(project, task, base).run(run, on_progress)
        else:
            task = capped(project, task, base, before.totals, ROUTE_TERMS)
            search = HybridSearch(project, task, base, run, preparation)
            iterate(search, run.budget, on_progress)
            best = search.plan()

    best = numbered_like(completed, best)
    candidates = (best, best.replace(flights=preparation.flights().flights))
    better = [plan for plan in candidates if _is_better(evaluate(project, plan), before, by_totals)]
    name = f"{original.name or 'Plan'}, {'improved' if better else 'unchanged'}"
    plan = finished(project, better or [completed], name, run.provenance)
    after = evaluate(project, plan)
    news = _gain_text(project, original, before, after) if better else NONE_FOUND[by_totals]
    return Improvement(plan, bool(better), before.totals, after.totals, news)


def _gain_text(project: Project, original: Plan, before: Evaluation, after: Evaluation) -> str:
    old, new = figures_of(before), figures_of(after)
    pleased = change_in(project, "satisfaction", old, new)
    also = f" Satisfaction rises by {pleased:.2f}." if pleased else ""
    doubt = disagreement(project, ("The new plan", new), (original.name or "the old one", old))
    return f"It {outcome_text(project, new, old)}.{also} {doubt}".strip()


def _task_within(project: Project, base: Plan) -> Task:
    """Only the centers that the plan serves."""
    task = task_for(project, base, drone_hours(project, base.flights))
    served = {stop for route in base.routes for stop in route.stops}
    return replace(task, orders=[order for order in task.orders if order.center.id in served])


def _is_better(after: Evaluation, before: Evaluation, by_totals: bool) -> bool:
    gains = not all(
        math.isclose(getattr(after.totals, name), getattr(before.totals, name), rel_tol=1e-9, abs_tol=1e-9)
        for name in ((*TOTALS, "satisfaction") if by_totals else ("score",))
    )
    sooner = sum(after.last_delivery_s.values()) < sum(before.last_delivery_s.values()) - TOLERANCE_S
    is_acceptable = is_no_worse(after, before, TOTALS if by_totals else COST_TERMS)
    return is_acceptable and (bool(before.broken_rules) or gains or sooner)
