"""Saying at a glance whether a plan, or a change to one, is good."""

from cbelog_gui.widgets.theme import colors
from core.evaluation import Evaluation
from core.evaluation.wording import total_decimals
from core.model import Project

NO_PLAN = "No plan yet. Press Optimize."


def status_color(evaluation: Evaluation) -> str:
    if evaluation.broken_rules:
        return colors().bad
    return colors().warning if evaluation.outdated or evaluation.left_out else colors().good


def change_text(project: Project, name: str, change: float) -> tuple[str, str]:
    """A total's change with its sign, and the color for better, worse or the same."""
    decimals = total_decimals(project, name)
    if not round(change, decimals):
        return "±0", colors().muted
    better = (change > 0) == (name == "satisfaction")
    return f"{change:+,.{decimals}f}".replace("-", "−"), colors().good if better else colors().bad
