"""A bound, and what it says about a plan."""

import enum
import math
from collections.abc import Callable
from dataclasses import dataclass

from core.model import MoneyObjective, Project


class Method(enum.StrEnum):
    SHARES = "shares"
    ROUTES = "routes"
    LISTING = "listing"


METHOD_TEXTS = {
    Method.SHARES: "pricing each center by itself, which is weak",
    Method.ROUTES: "pricing all routes",
    Method.LISTING: "listing every route that a better plan could use",
}


@dataclass(frozen=True)
class Bound:
    lower_bound: float
    """No legal plan with the same flights scores less. Infinite where it is proven that there is none."""
    score: float | None
    """The plan's own, if it is legal."""
    method: Method
    seconds: float
    negligible_gap: float = 0.0

    @property
    def optimal(self) -> bool:
        """Whether the plan is legal, and no other is better by more than rounding."""
        return self.gap is not None and self.gap <= self.negligible_gap

    @property
    def gap(self) -> float | None:
        """The most that another plan can gain."""
        return None if self.score is None else max(self.score - self.lower_bound, 0.0)


def bound_text(project: Project, bound: Bound) -> str:
    """One sentence. Its figure is rounded so that it stays true."""
    if bound.optimal:
        return "Proven best: no plan with these flights scores better."
    if math.isinf(bound.lower_bound):
        return "No plan can serve every center and keep every rule."
    in_money = isinstance(project.objective, MoneyObjective)
    if bound.score is None or bound.gap is None:
        least = _rounded(bound.lower_bound, 0 if in_money else 4, math.floor)
        return f"No legal plan can score below {least}{f' {project.currency}' if in_money else ''}."
    if not in_money:
        return f"No plan can score more than {_gap_text(project, bound)} better."
    return (
        f"No plan can be more than {_gap_text(project, bound)} cheaper, counting carbon and missed windows."
    )


def bound_verdict(project: Project, bound: Bound) -> str:
    """The same in a few words, for a legal plan."""
    return "Proven best score" if bound.optimal else f"Within {_gap_text(project, bound)} of the best score"


def _gap_text(project: Project, bound: Bound) -> str:
    assert bound.gap is not None and bound.score is not None
    if not isinstance(project.objective, MoneyObjective):
        return _rounded(bound.gap, 4, math.ceil)
    percent = 100 * bound.gap / bound.score
    return f"{_rounded(percent, 1 if percent >= 1 else 2, math.ceil)}%"


def _rounded(value: float, digits: int, direction: Callable[[float], int]) -> str:
    return f"{direction(value * 10**digits) / 10**digits:,.{digits}f}"
