"""Lowering total cost and total CO2e at no loss of satisfaction, however air and truck share them.

The route search can cap a term but not a sum of two. So the first round caps every term, and takes what
comes free. The others cap satisfaction alone, and lean toward whichever total last came out too high.
"""

from dataclasses import replace

from core.evaluation import evaluate
from core.evaluation.plans import with_record_of
from core.model import Plan, Project
from core.optimize.running.context import RunContext
from core.optimize.running.progress import OnProgress, Progress
from core.optimize.running.stopping import Budget, Stopped
from core.optimize.studies.limits import ROUTE_TERMS, capped, is_no_worse, prices_on_totals
from core.optimize.task import Task

TOTALS = ("cost", "co2_kg", "flight_s")
ROUND_ENDS = (0.25, 0.55, 0.8, 1.0)  # as shares of the run
FIRST_LEAN = 9.0  # the factor on the weight of a total that came out too high
SIDE_WEIGHT = 1e-3  # satisfaction that comes free should still be taken
SHORTEST_ROUND_S = 0.01
MOST_REPORTS = 100
STAGE = "Improving the totals"


class Lowering:
    """Each plan that it takes is no worse than the one before on any total."""

    def __init__(self, project: Project, task: Task, base: Plan) -> None:
        self.project, self.task, self.base = project, task, base
        self._judged = evaluate(project, base)
        self._best = with_record_of(base, self._judged)
        self._cost_to_co2, self._lean, self._due_share = 1.0, FIRST_LEAN, 0.0

    def run(self, run: RunContext, on_progress: OnProgress) -> Plan:
        for number, end in enumerate(ROUND_ENDS if self.task.orders else ()):
            task, terms = (self._on_totals(), ()) if number else (self.task, ROUTE_TERMS)
            task = capped(self.project, task, self.base, self._judged.totals, terms)
            try:
                self._consider(self._search(task, run, end, on_progress))
            except Stopped:
                break
            if run.budget.spent():
                break
        self._report(run.budget, on_progress)
        return self._best

    def _on_totals(self) -> Task:
        old, share = self._judged.totals, self._cost_to_co2 / (1 + self._cost_to_co2)
        per_point = SIDE_WEIGHT / len(self.project.centers)
        prices = prices_on_totals(share / (old.cost or 1), (1 - share) / (old.co2_kg or 1), per_point)
        return replace(self.task, prices=prices, start=[r for r in self._best.routes if not r.locked])

    def _search(self, task: Task, run: RunContext, end: float, on_progress: OnProgress) -> Plan:
        from core.optimize.hybrid import HybridSearch

        whole = run.budget
        part = Budget(
            whole.iterations and max(1, round(end * whole.iterations) - whole.iteration),
            whole.seconds and max(SHORTEST_ROUND_S, end * whole.seconds - whole.elapsed_s),
            whole.cancelled,
        )
        search = HybridSearch(self.project, task, self.base, replace(run, budget=part))
        while not part.spent():
            if whole.share >= self._due_share:
                self._report(whole, on_progress)
            search.step()
            part.iteration += 1
            whole.iteration += 1
        return search.plan()

    def _report(self, budget: Budget, on_progress: OnProgress) -> None:
        """It has no score, which may rise while the totals fall."""
        self._due_share = budget.share + 1 / MOST_REPORTS
        on_progress(Progress(STAGE, budget.share, budget.iteration, budget.elapsed_s, plan=self._best))

    def _consider(self, plan: Plan) -> None:
        judged, old = evaluate(self.project, plan), self._judged.totals
        dearer, dirtier = judged.totals.cost > old.cost, judged.totals.co2_kg > old.co2_kg
        if is_no_worse(judged, self._judged, TOTALS):
            self._best, self._judged = with_record_of(plan, judged), judged
        elif dearer != dirtier:  # bisection, on a logarithmic scale
            self._cost_to_co2 *= self._lean if dearer else 1 / self._lean
            self._lean **= 0.5
