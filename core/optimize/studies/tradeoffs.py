"""Plans of which none beats another on cost, CO2e and satisfaction together.

Each short search puts other prices on the three goals, and starts from the plan so far that suits them best.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.evaluation import evaluate, stamped
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.score import ideals
from core.geometry.arrays import Floats
from core.model import Plan, Project, Totals
from core.optimize.preparing import Preparation
from core.optimize.running.context import RunContext, threaded
from core.optimize.running.loop import finished, iterate
from core.optimize.running.progress import ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, Settings, default_seconds
from core.optimize.running.stopping import Budget, StopCheck, Stopped, give_up_if, never
from core.optimize.running.workers import Workers
from core.optimize.studies.limits import prices_on_totals
from core.optimize.task import task_for

MOST_PLANS = 20
DEFAULT_TIME_FACTOR = 4
MOST_SEARCHES_PER_THREAD, FEWEST_SEARCHES = 40, 12
SECONDS_PER_CENTER = 0.008  # what one search needs to get near its best
EXTREME_TIME_FACTOR = 3
SIDE_WEIGHT = 1e-3  # of equally cheap plans, the search for the cheapest should still take the best
SAME = 1e-9
SHORTEST_SEARCH_S = 0.01
GOAL_COUNT = 3
COST, CO2, SATISFACTION = range(GOAL_COUNT)
FIRST_GOALS = (COST, SATISFACTION, CO2)
MIX_CONCENTRATION = (0.7, 0.5, 0.7)  # under 1, so that mixes lean toward the edges of the front


@dataclass(frozen=True)
class Front:
    stage: str
    share: float | None = None
    plans: tuple[Plan, ...] = ()
    """From the cheapest to the dearest."""


def find_tradeoffs(
    project: Project,
    settings: Settings,
    start: Plan | None = None,
    should_stop: StopCheck = never,
    on_progress: Callable[[Front], None] = ignore,
) -> tuple[Plan, ...]:
    """The locked routes of `start` stay. If it is legal, no plan that it beats is offered."""
    seconds = settings.seconds or DEFAULT_TIME_FACTOR * default_seconds(project)
    settings = replace(settings, algorithm=DEFAULT_ALGORITHM, seconds=seconds, iterations=None).completed(
        project
    )
    start = start or Plan()
    preparation = Preparation(
        project, settings, start.flights, should_stop, lambda report: on_progress(Front(report.stage))
    )
    study = _Study(project, settings, start, preparation.flights())
    with threaded(replace(preparation.settings_for(study.task), iterations=None), should_stop) as run:
        budget, team = run.budget, run.workers
        most = max(
            FEWEST_SEARCHES / team.count, seconds / (SECONDS_PER_CENTER * max(1, len(project.centers)))
        )
        search_s = (budget.seconds or seconds) / min(most, MOST_SEARCHES_PER_THREAD)
        while not study.plans or (study.task.orders and not budget.spent()):
            left_s = max(SHORTEST_SEARCH_S, (budget.seconds or seconds) - budget.elapsed_s)
            round_s = min(left_s, search_s * (EXTREME_TIME_FACTOR if study.searches < GOAL_COUNT else 1))
            study.search_round(team, round_s, budget.cancelled)
            if not study.plans:
                give_up_if(budget.cancelled)
            on_progress(Front("Finding trade-offs", budget.share, study.front()))
    return study.front()


def goals(totals: Totals | None) -> Floats:
    """All three are to be small."""
    assert totals is not None
    return np.array([totals.cost, totals.co2_kg, -totals.satisfaction])


def unbeaten(plans: Sequence[Plan]) -> list[Plan]:
    """Of the plans with the fewest faults, those that no other equals or beats on all three goals."""
    fewest = min((len(plan.known_faults) for plan in plans), default=0)
    kept: list[Plan] = []

    def covers(a: Plan, b: Plan) -> bool:
        return bool((goals(a.totals) <= goals(b.totals) + SAME * (1 + np.abs(goals(b.totals)))).all())

    for plan in plans:
        if len(plan.known_faults) == fewest and not any(covers(other, plan) for other in kept):
            kept = [*(other for other in kept if not covers(plan, other)), plan]
    return kept


def spread_out(plans: Sequence[Plan], count: int) -> list[Plan]:
    """The best on each goal, then whichever is farthest from those chosen."""
    points = np.array([goals(plan.totals) for plan in plans])
    points /= np.where(np.ptp(points, axis=0) > 0, np.ptp(points, axis=0), 1.0)
    distances = np.linalg.norm(points[:, None] - points[None], axis=2)
    chosen = set(points.argmin(axis=0).tolist())
    while len(chosen) < min(count, len(plans)):
        chosen.add(int(distances[list(chosen)].min(axis=0).argmax()))
    return [plans[index] for index in chosen]


class _Study:
    def __init__(self, project: Project, settings: Settings, start: Plan, base: Plan) -> None:
        self.project, self.settings, self.base = project, settings, base
        self.task = replace(task_for(project, start, drone_hours(project, base.flights)), start=())
        self.plans: list[Plan] = []
        self._rivals = [stamped(project, start)] if start.routes and evaluate(project, start).legal else []
        self.searches = 0
        self._rng = np.random.default_rng(settings.seed)
        ideal = ideals(project)
        sizes = (
            ideal["air_cost"] + ideal["truck_cost"],
            ideal["air_co2_kg"] + ideal["truck_co2_kg"],
            len(project.centers),
        )
        self._sizes = np.array([size or 1.0 for size in sizes])

    def front(self) -> tuple[Plan, ...]:
        others = [plan for plan in self.plans if plan not in self._rivals] or self.plans
        plans = sorted(spread_out(others, MOST_PLANS), key=lambda plan: tuple(goals(plan.totals)))
        return tuple(plan.replace(name=f"Trade-off {number}") for number, plan in enumerate(plans, 1))

    def search_round(self, team: Workers, seconds: float, should_stop: StopCheck) -> None:
        weights = [self._weights(self.searches + place) for place in range(team.count)]
        self.searches += team.count
        rngs = self._rng.spawn(team.count)
        found = team.all(
            lambda each, rng: self._search(each, Budget(None, seconds, should_stop), rng), weights, rngs
        )
        self.plans = unbeaten([*self._rivals, *self.plans, *filter(None, found)])

    def _weights(self, number: int) -> Floats:
        """Each goal alone, then mixes of them, scaled to the ranges seen so far."""
        if number < GOAL_COUNT:
            alone = np.arange(GOAL_COUNT) == FIRST_GOALS[number]
            return np.asarray(np.where(alone, 1.0, SIDE_WEIGHT) / self._sizes)
        points = np.array([goals(plan.totals) for plan in self.plans])
        ranges = np.maximum(np.ptp(points, axis=0), SIDE_WEIGHT * self._sizes) if self.plans else self._sizes
        return np.asarray((self._rng.dirichlet(MIX_CONCENTRATION) + SIDE_WEIGHT) / ranges)

    def _search(self, weights: Floats, budget: Budget, rng: np.random.Generator) -> Plan | None:
        from core.optimize.hybrid import HybridSearch

        prices = prices_on_totals(*weights.tolist())
        nearest = min(self.plans, key=lambda plan: float(weights @ goals(plan.totals)), default=self.base)
        task = replace(
            self.task, prices=prices, start=[route for route in nearest.routes if not route.locked]
        )
        run = RunContext(replace(self.settings, threads=1), budget, rng, Workers())
        try:
            search = HybridSearch(self.project, task, self.base, run)
        except Stopped:
            return None
        if task.orders:
            iterate(search, budget, ignore)
        return finished(self.project, [search.plan()], "", run.provenance)
