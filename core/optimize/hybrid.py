"""`iscso-ls` over the whole plan."""

from collections.abc import Sequence

from core.evaluation import evaluate
from core.model import Plan, Project
from core.optimize.preparing import Preparation
from core.optimize.routes.problem.network import Network
from core.optimize.routes.swarm import ALL_PARTS, Parts, RouteSwarm
from core.optimize.running.context import RunContext
from core.optimize.running.frames import FlightFrame
from core.optimize.running.settings import PAPER_ITERATIONS
from core.optimize.task import Task

FLIGHT_TIME_SHARE = 0.2  # the most of a time limit that the flight swarms may take from the routes


class HybridSearch:
    """Adds routes to `base`, a plan of flights. The swarms of `flights`, if any, evolve alongside."""

    def __init__(
        self,
        project: Project,
        task: Task,
        base: Plan,
        run: RunContext,
        flights: Preparation | None = None,
        parts: Parts = ALL_PARTS,
    ) -> None:
        self.project, self.task, self.budget, self.flights = project, task, run.budget, flights
        self._plan = base.replace(routes=task.locked)
        self._planned: tuple[int, float] | None = None
        self._score_offset: float | None = None
        self._flight_steps, self._flight_s = 0, 0.0
        self.swarm: RouteSwarm | None = None
        if task.orders:
            network = Network(project, task, run.budget.cancelled)
            self.swarm = RouteSwarm(network, run, task.start, parts)

    def step(self) -> None:
        budget = self.budget
        if self.swarm:
            self.swarm.step()
        on_time = budget.iterations or self._flight_s <= FLIGHT_TIME_SHARE * budget.elapsed_s
        if self.flights and (
            not self.swarm or (on_time and self._flight_steps <= budget.share * PAPER_ITERATIONS)
        ):
            start_s = budget.elapsed_s
            self.flights.search.step(budget.share, budget.cancelled)
            self._flight_steps += 1
            self._flight_s += budget.elapsed_s - start_s

    def plan(self) -> Plan:
        best = self.swarm.best if self.swarm else None
        if self.swarm and best is not None and self._planned != (best.unserved_count, best.price):
            self._planned = (best.unserved_count, best.price)
            self._plan = self._plan.replace(routes=self.swarm.routes(best))
        return self._plan

    def candidates(self) -> list[Plan]:
        """The best plan, and the same routes with any flights that the swarms have shortened since."""
        plan = self.plan()
        latest = self.flights.flights() if self.flights else plan
        return [plan] if latest.flights == plan.flights else [plan, latest.replace(routes=plan.routes)]

    def scores(self) -> tuple[float | None, float | None]:
        if not self.swarm or (best := self.swarm.best) is None or best.unserved_count:
            return None, None
        # The kernels' price lacks only what all plans share, so one plain evaluation ties it to the score.
        if self._score_offset is None:
            self._score_offset = evaluate(self.project, self.plan()).totals.score - best.price
        return float(best.price + self._score_offset), self.swarm.mean_price + self._score_offset

    def frames(self) -> Sequence[FlightFrame]:
        return self.flights.search.frames() if self.flights else ()
