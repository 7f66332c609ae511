"""`iscso-ls` on routes: the improved sand cat swarm, with a local search in every cat.

As in the paper, each cat draws r and R from the sensitivity r_G. With |R| > 1 it searches, by ruining more
of its own routes the larger r is. Otherwise it attacks, by taking over routes from the leader.
"""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.model import Route
from core.optimize.compiled.records import new_record
from core.optimize.routes import transfer
from core.optimize.routes.aiming import Aims
from core.optimize.routes.cats import SandCat
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.state import Solution
from core.optimize.running.context import RunContext
from core.optimize.running.settings import Settings
from core.optimize.swarms.iscso import chaotic_keys, elite_size, nonlinear_sensitivity
from core.optimize.swarms.scso import linear_sensitivity
from core.optimize.task import sample_task

TIMED_ITERATIONS = 100
USUAL_STEPS_PER_S = 100_000
MOST_CATS = 30
BASE_STEPS, STEPS_PER_CENTER = 2000, 20  # of one thread in one iteration
HEAVIEST_DISCOUNT = 0.5  # on leaving the heaviest stop out
STEPS_TO_SETTLE = 30  # for each pair of centers
FIRST_TEMPERATURE, LAST_TEMPERATURE = 1.25, 0.015  # in typical prices
RUIN_SIZE = 6.5  # centers removed in a mean step
GRAFTS_PER_ROUTE, MOST_ROUTES_GRAFTED = 0.7, 4
LEGAL_SHARE, CLOSING_LEGAL_SHARE, CLOSING_FROM = 0.28, 0.8, 0.95
SETTLE_FROM = 0.6  # from this t on, a search that cannot serve everyone stops trying by breaking rules


@dataclass(frozen=True)
class Parts:
    """The parts of the swarm. The benchmark switches each off in turn."""

    swarm: bool = True
    chaotic_start: bool = True
    elite: bool = True
    nonlinear_sensitivity: bool = True


ALL_PARTS = Parts()


class RouteSwarm:
    def __init__(
        self, network: Network, run: RunContext, start: Sequence[Route] = (), parts: Parts = ALL_PARTS
    ) -> None:
        budget, rng, workers = run.budget, run.rng, run.workers
        self.network, self.budget, self.workers, self.parts = network, budget, workers, parts
        self.threads = workers.count
        centers = len(network.orders)
        self._steps_per_thread = BASE_STEPS + STEPS_PER_CENTER * centers
        size = (run.settings.population or self._suitable_size()) if parts.swarm else 1
        self.cats = [SandCat(network, stream) for stream in rng.spawn(size)]
        self._aims = {cat: Aims(network) for cat in self.cats if len(network.project.services) > 1}
        self._reader = SandCat(network, rng)
        self._leader = new_record(Solution)
        self._elite = [new_record(Solution) for _ in range(elite_size(size))]
        keys = chaotic_keys(size, centers, rng) if parts.chaotic_start else rng.random((size, centers))
        workers.all(lambda cat, row: cat.build(start, row, budget.cancelled), self.cats, keys)
        self._settling = False
        for cat in self.cats:
            cat.allow_violations()

    def _suitable_size(self) -> int:
        """As many cats as can each take enough steps to settle, and at least one for each thread."""
        budget, steps = self.budget, math.inf
        if budget.iterations:
            steps = budget.iterations * self._steps_per_thread
        elif budget.seconds:
            steps = budget.seconds * USUAL_STEPS_PER_S
        per_thread = steps / (STEPS_TO_SETTLE * len(self.network.orders) ** 2)
        return self.threads * int(max(1, min(per_thread, MOST_CATS // self.threads)))

    @property
    def steps(self) -> int:
        return sum(int(cat.state.steps) for cat in self.cats)

    @property
    def best(self) -> Solution | None:
        """The best legal solution so far: the one that serves the most centers, at the least price."""
        found = [cat.state.best for cat in self.cats if cat.has_plan]
        return min(found, key=lambda best: (best.unserved_count, best.price), default=None)

    @property
    def mean_price(self) -> float:
        return float(np.mean([cat.state.kept.price for cat in self.cats]))

    def routes(self, solution: Solution) -> list[Route]:
        return self.network.with_locked(self._reader.routes(solution))

    def step(self) -> None:
        t, problem = self.budget.share, self.network.problem
        self._settle_if_short(t)
        ranked = sorted(self.cats, key=lambda cat: cat.penalized_price)
        transfer.copy(problem, ranked[0].state.kept, self._leader)
        elite_prices = [cat.penalized_price for cat in ranked[: len(self._elite)]]
        for cat, elite in zip(ranked, self._elite, strict=False):
            transfer.copy(problem, cat.state.kept, elite)

        teams = [self.cats[first :: self.threads] for first in range(min(self.threads, len(self.cats)))]
        self.workers.all(lambda team: self._hunt_in_turn(team, t), teams)

        if self.parts.elite and len(self.cats) > 1:
            worst_first = sorted(self.cats, key=lambda cat: -cat.penalized_price)
            for cat, elite, price in zip(worst_first, self._elite, elite_prices, strict=False):
                if price < cat.penalized_price:
                    cat.move_to(elite)

    def _settle_if_short(self, t: float) -> None:
        best = self.best
        if t >= SETTLE_FROM and not self._settling and best is not None and best.unserved_count:
            self._settling = True
            for cat in self.cats:
                cat.move_to(best)
                cat.forbid_violations()

    def _hunt_in_turn(self, team: Sequence[SandCat], t: float) -> None:
        """One thread's cats share an iteration's steps, or its time if only time is limited."""
        budget = self.budget
        for place, cat in enumerate(team, 1):
            if budget.iterations:
                self._hunt(cat, t, self._steps_per_thread // len(team), 1.0)
            else:
                self._hunt(cat, t, sys.maxsize, min(1.0, t + place / len(team) / TIMED_ITERATIONS))

    def _hunt(self, cat: SandCat, t: float, steps: int, until_t: float) -> None:
        def done() -> bool:
            return self.budget.cancelled() or self.budget.share >= until_t

        state, problem = cat.state, self.network.problem
        state.temperature = (
            self.network.scales.typical_price * FIRST_TEMPERATURE ** (1 - t) * LAST_TEMPERATURE**t
        )
        state.legal_share = LEGAL_SHARE if t < CLOSING_FROM else CLOSING_LEGAL_SHARE
        heaviest = problem.stops["load"]["tonnes"][: problem.site_count].max() or 1.0
        state.heavy_discount = HEAVIEST_DISCOUNT / heaviest if t < SETTLE_FROM else 0.0
        state.ruin_size = RUIN_SIZE
        if self.parts.swarm:
            r_g = (nonlinear_sensitivity if self.parts.nonlinear_sensitivity else linear_sensitivity)(t)
            r, transition = cat.rng.uniform(0, r_g), cat.rng.uniform(-r_g, r_g)
            if abs(transition) > 1:
                state.ruin_size *= 1 + r / 2
            else:
                leader = self._leader if len(self.cats) > 1 or not cat.has_plan else state.best
                grafts = int(GRAFTS_PER_ROUTE * state.kept.route_count)
                cat.improve(leader, grafts, done, graft_size=MOST_ROUTES_GRAFTED)
        if aims := self._aims.get(cat):
            aims.improve(cat, self._leader, steps, done)
        else:
            cat.improve(self._leader, steps, done)


def warm_up() -> None:
    project, task = sample_task()
    swarm = RouteSwarm(
        Network(project, task), RunContext.alone(Settings(iterations=1, seed=0, population=2)), task.start
    )
    swarm.step()
    swarm.routes(swarm.cats[0].state.kept)
