"""What the studies ask of the route search: prices on the three totals, and limits on the terms."""

from collections.abc import Collection
from dataclasses import replace

from core.evaluation import Evaluation, evaluate
from core.evaluation.score import Prices
from core.model import Plan, Project, Totals
from core.optimize.task import Task

ROUNDING = 1e-10  # relative: sums taken in another order must not count as worse
ROUTE_TERMS = ("air_cost", "air_co2_kg", "truck_cost", "truck_co2_kg")
NO_CAP = 1e30  # the kernels divide by a cap, so it must be finite


def prices_on_totals(cost: float, co2: float, satisfaction: float) -> Prices:
    per_unit = {"air_cost": cost, "truck_cost": cost, "air_co2_kg": co2, "truck_co2_kg": co2}
    return Prices(per_unit | {"satisfaction": -satisfaction, "flight_s": 0.0})


def capped(project: Project, task: Task, base: Plan, most: Totals, terms: Collection[str]) -> Task:
    """Satisfaction and these of the `ROUTE_TERMS` may be no worse than in `most`. `base` has the flights."""
    locked = evaluate(project, base.replace(routes=task.locked)).totals
    caps = dict.fromkeys(ROUTE_TERMS, NO_CAP)
    caps |= {term: getattr(most, term) * (1 + ROUNDING / 2) - getattr(locked, term) for term in terms}
    least_satisfaction = most.satisfaction * (1 - ROUNDING / 2) - locked.satisfaction
    caps["dissatisfaction"] = sum(order.share for order in task.orders) - least_satisfaction
    return replace(task, caps=caps)


def is_no_worse(after: Evaluation, before: Evaluation, terms: Collection[str]) -> bool:
    """It keeps the rules, serves as many, and is no worse in satisfaction or in any of these totals."""
    new, old = after.totals, before.totals
    return (
        not after.broken_rules
        and len(after.left_out) <= len(before.left_out)
        and new.satisfaction >= old.satisfaction * (1 - ROUNDING)
        and all(getattr(new, term) <= getattr(old, term) * (1 + ROUNDING) for term in terms)
    )
