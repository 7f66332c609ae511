"""The loop that every algorithm runs in."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from core.evaluation import Evaluation, evaluate
from core.evaluation.outlook.reasons import unserved_centers
from core.evaluation.plans import with_record_of
from core.model import Plan, Project, Provenance, Unserved
from core.optimize.running.frames import FlightFrame
from core.optimize.running.progress import OnProgress, Progress, ignore
from core.optimize.running.stopping import Budget

MOST_REPORTS = 200
LONGEST_SILENCE_S = 0.5


class Search(Protocol):
    def step(self) -> None:
        """One iteration."""

    def plan(self) -> Plan:
        """The best plan so far. It is the same object for as long as nothing better is found."""

    def scores(self) -> tuple[float | None, float | None]:
        """The best plan's score, if it leaves out nothing that could be served, and the swarm's mean."""

    def frames(self) -> Sequence[FlightFrame]: ...


def iterate(search: Search, budget: Budget, on_progress: OnProgress) -> None:
    due_share = due_s = 0.0
    while True:
        over = budget.spent()
        if on_progress is not ignore and (over or budget.share >= due_share or budget.elapsed_s >= due_s):
            due_share, due_s = budget.share + 0.999 / MOST_REPORTS, budget.elapsed_s + LONGEST_SILENCE_S
            on_progress(_progress(search, budget))
        if over:
            return
        search.step()
        budget.iteration += 1


def _progress(search: Search, budget: Budget) -> Progress:
    best, mean = search.scores()
    frames = tuple(search.frames())
    return Progress(
        "Optimizing", budget.share, budget.iteration, budget.elapsed_s, best, mean, search.plan(), frames
    )


def merit(evaluation: Evaluation) -> tuple[int, int, float]:
    """Lower is better: keeping the rules comes first, then serving more, then the score."""
    return len(evaluation.broken_rules), len(evaluation.left_out), evaluation.totals.score


def finished(project: Project, candidates: Iterable[Plan], name: str, made_by: Provenance) -> Plan:
    """The best of the candidates, with its totals and a reason for each center that it leaves out."""
    plan, evaluation = min(
        ((plan, evaluate(project, plan)) for plan in candidates), key=lambda pair: merit(pair[1])
    )
    explained = {item.center for item in plan.unserved}
    reasons: list[Unserved] = unserved_centers(project, evaluation)
    reasons = [item for item in reasons if item.center not in explained]
    plan = plan.replace(name=name, unserved=(*reasons, *plan.unserved), made_by=made_by)
    return with_record_of(plan, evaluate(project, plan) if reasons else evaluation)
