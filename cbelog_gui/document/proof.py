"""The latest bound, and the plans that it speaks for."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from core.evaluation import Evaluation
from core.evaluation.reuse import has_same_data
from core.model import Plan, Project
from core.optimize.bounding.result import Bound


class _Proven(NamedTuple):
    project: Project
    plan: Plan
    bound: Bound

    def covers(self, project: Project, plan: Plan) -> bool:
        return plan.flights == self.plan.flights and has_same_data(project, self.project)


class Proof(QObject):
    """A bound holds for any routes, as long as the data and the flights are those that it was made with."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.in_progress = False
        self._proven: _Proven | None = None

    def bound_for(self, project: Project, plan: Plan, judge: Callable[[Plan], Evaluation]) -> Bound | None:
        """With this plan's score. A plan that is not legal may be cheaper, so it gets none."""
        if self._proven and self._proven.covers(project, plan) and (evaluation := judge(plan)).legal:
            return replace(self._proven.bound, score=evaluation.totals.score)
        return None

    def offer(self, project: Project, plan: Plan, bound: Bound) -> None:
        known = self._proven
        if not (known and known.covers(project, plan) and known.bound.lower_bound >= bound.lower_bound):
            self._proven = _Proven(project, plan, bound)
            self.changed.emit()

    def set_in_progress(self, in_progress: bool) -> None:
        self.in_progress = in_progress
        self.changed.emit()
