"""`iscso-ls` on routes: the improved sand cat swarm, with a local search in every cat.

As in the paper, each cat draws r and R from the sensitivity r_G. With |R| > 1 it searches: it tries the
routes of any other cat, and ruins more of its own the larger r is. Otherwise it attacks, with a leading
cat's routes. The den gathers the best that any cat has had in each region.
"""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.model import Route
from core.optimize.routes.aiming import Aims
from core.optimize.routes.cats import SECONDS_PER_CALL, SandCat
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.state import Solution
from core.optimize.routes.rivals import Rivals, rival_count
from core.optimize.routes.savings import savings_courses
from core.optimize.routes.styles import style_of
from core.optimize.routes.territories import divide, territory_count, unite
from core.optimize.running.context import RunContext
from core.optimize.running.settings import Settings
from core.optimize.swarms.iscso import chaotic_keys, nonlinear_sensitivity
from core.optimize.swarms.scso import linear_sensitivity
from core.optimize.task import sample_task

TIMED_ITERATIONS, CALLS_PER_TURN = 100, 4
MOST_TURNS, SHORTEST_TURN_S = 400, 0.004  # or a turn would be spent on getting ready
USUAL_STEPS_PER_S = 100_000
BASE_STEPS, STEPS_PER_CENTER = 2000, 20  # of one thread in one iteration
HEAVIEST_DISCOUNT, DISCOUNT_UNTIL = 0.5, 0.75  # on leaving the heaviest stop out
GRAFTS_PER_ROUTE = 0.7
LEGAL_SHARE, CLOSING_LEGAL_SHARE, CLOSING_FROM = 0.28, 0.8, 0.95
HOMING_FROM = 0.9  # any sooner, and the cats would lose their own ways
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
        self._heaviest_t = network.problem.stops["load"]["tonnes"].max() or 1.0
        self._steps_per_thread = BASE_STEPS + STEPS_PER_CENTER * centers
        self._reader, self._den, self._settling = SandCat(network, rng), SandCat(network, rng), False
        self._starts = [list(network.courses(start))]
        if not self._starts[0] and not network.problem.has_windows:
            self._starts += savings_courses(network)
        self._whole: SandCat | None = None
        first = self._first_cat(rng)
        route_count = first.state.kept.route_count
        size = territory_count(network, route_count, self.threads) if parts.swarm else 1
        if size > 1 and not run.settings.population:
            self._whole, self.cats = first, [SandCat(network, stream) for stream in rng.spawn(size)]
        else:
            suitable = rival_count(network, self._expected_steps(), self.threads)
            size = (run.settings.population or suitable) if parts.swarm else 1
            self.cats = [first, *workers.all(self._first_cat, rng.spawn(size - 1))]
        self._rivals, self._style = Rivals(self._owners), style_of(network, route_count)
        self._steps_per_stop = (
            self._expected_steps() * min(self.threads, size) / (centers * len(self._owners))
        )
        self._aims = {cat: Aims(network) for cat in self.cats if len(network.project.services) > 1}
        for cat in self.cats:
            cat.allow_violations()

    def _first_cat(self, rng: np.random.Generator) -> SandCat:
        """At the best of the starts, each filled up by insertion."""
        cat, count = SandCat(self.network, rng), len(self.network.orders)
        keys = chaotic_keys(1, count, rng)[0] if self.parts.chaotic_start else rng.random(count)
        for courses in self._starts:
            cat.build(courses, keys, self.budget.cancelled)
        if len(self._starts) > 1 and cat.has_plan:
            cat.move_to(cat.state.best)
        return cat

    def _expected_steps(self) -> float:
        """Of one thread."""
        if self.budget.iterations:
            return self.budget.iterations * self._steps_per_thread
        return (self.budget.seconds or math.inf) * USUAL_STEPS_PER_S

    @property
    def steps(self) -> int:
        return sum(int(cat.state.steps) for cat in self.cats)

    @property
    def best(self) -> Solution | None:
        """The best legal solution so far: the one that serves the most centers, at the least price."""
        found = [cat.state.best for cat in (*self._owners, self._den) if cat.has_plan]
        return min(found, key=_rank, default=None)

    @property
    def mean_price(self) -> float:
        """Of each cat's last legal position, since one that breaks a rule can be cheaper than the best."""
        return float(np.mean([cat.state.legal_price for cat in self._owners if cat.has_plan]))

    @property
    def _owners(self) -> list[SandCat]:
        """The cats that hold whole plans."""
        return [self._whole] if self._whole else self.cats

    def routes(self, solution: Solution) -> list[Route]:
        return self.network.with_locked(self._reader.routes(solution))

    def step(self) -> None:
        t = self.budget.share
        self._settle_if_short(t)
        if t >= HOMING_FROM and self._den.has_plan:
            for cat in self._owners:
                cat.learn_from(self._den.state.best)
        if self._whole:
            divide(self._whole, self.cats)
            self._hunt_in_teams(t)
            unite(self._whole, self.cats)
        else:
            self._rivals.show_routes()
            self._hunt_in_teams(t)
            self._rivals.rank()
            if self.parts.elite:
                self._rivals.spread_elite(t)
        if self.parts.swarm:
            self._gather()

    def _gather(self) -> None:
        den = self._den
        for cat in self._owners if den.has_plan else ():
            den.learn_from(cat.state.kept)
            if cat.has_plan:
                den.learn_from(cat.state.best)
        best = self.best
        if best is not None and _rank(best) < _rank(den.state.best):
            den.move_to(best)

    def _settle_if_short(self, t: float) -> None:
        best = self.best
        if t >= SETTLE_FROM and not self._settling and (best is None or best.unserved_count):
            self._settling = True
            if best is not None:
                for cat in self._owners:
                    cat.move_to(best)
            for cat in self.cats:
                cat.forbid_violations()

    def _hunt_in_teams(self, t: float) -> None:
        cats = [cat for cat in self.cats if cat.state.own_count]
        teams = [cats[first :: self.threads] for first in range(min(self.threads, len(cats)))]
        self.workers.all(lambda team: self._hunt_in_turn(team, t), teams)

    def _hunt_in_turn(self, team: Sequence[SandCat], t: float) -> None:
        """One thread's cats share an iteration's steps, or its time if only time is limited."""
        budget = self.budget
        stops = np.array([cat.state.own_count for cat in team])
        for cat, share in zip(team, stops / stops.sum(), strict=True):
            turn = max(share / TIMED_ITERATIONS, 1 / MOST_TURNS)
            if budget.seconds:
                turn = max(turn, SHORTEST_TURN_S / budget.seconds)
                cat.seconds_per_call = min(SECONDS_PER_CALL, turn * budget.seconds / CALLS_PER_TURN)
            if budget.iterations:
                self._hunt(cat, t, int(share * self._steps_per_thread), 1.0)
            else:
                # From its own start, or a slow computer would leave the last cats no time at all.
                self._hunt(cat, budget.share, sys.maxsize, min(1.0, budget.share + turn))

    def _hunt(self, cat: SandCat, t: float, steps: int, until_t: float) -> None:
        def done() -> bool:
            return self.budget.cancelled() or self.budget.share >= until_t

        state, style = cat.state, self._style
        warmth = style.temperature(t, self._steps_per_stop)
        state.temperature = self.network.scales.typical_price * warmth
        state.legal_share = LEGAL_SHARE if t < CLOSING_FROM else CLOSING_LEGAL_SHARE
        state.heavy_discount = HEAVIEST_DISCOUNT / self._heaviest_t if t < DISCOUNT_UNTIL else 0.0
        state.ruin_size, state.longest_string = style.ruin_size, style.longest_string
        if self.parts.swarm:
            r_g = (nonlinear_sensitivity if self.parts.nonlinear_sensitivity else linear_sensitivity)(t)
            r, attacks = cat.rng.uniform(0, r_g), abs(cat.rng.uniform(-r_g, r_g)) <= 1
            state.ruin_size *= 1 if attacks else 1 + r / 2
            if not self._whole:
                grafts = int(GRAFTS_PER_ROUTE * state.kept.route_count)
                cat.improve(grafts, done, self._rivals.model_for(cat, attacks))
        if aims := self._aims.get(cat):
            aims.improve(cat, steps, done)
        else:
            cat.improve(steps, done)


def _rank(solution: Solution) -> tuple[int, float]:
    return solution.unserved_count, solution.price


def warm_up() -> None:
    project, task = sample_task()
    swarm = RouteSwarm(
        Network(project, task), RunContext.alone(Settings(iterations=1, seed=0, population=2)), task.start
    )
    swarm.step()
    swarm.cats[0].learn_from(swarm.cats[1].state.kept)
    swarm.routes(swarm.cats[0].state.kept)
