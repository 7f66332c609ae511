"""What stands beside a plan's verdict, so that "keeps every rule" is never taken for "all is well"."""

from core.evaluation.faults import Fault, Rule, Subject, site_subject
from core.evaluation.meaning.assumptions import SHORT_NAMES, assumptions
from core.evaluation.operations_wording import miss_text
from core.evaluation.results import Evaluation
from core.model import Project

MISSED_WINDOW = Rule("missed_window", "is served {miss}")
MORE_MISSES = Rule("more_misses", "{amount} more")
MOST_LISTED = 300


def missed_windows(project: Project, evaluation: Evaluation, most: int = MOST_LISTED) -> list[Fault]:
    """The worst first, and then a count of any more. A miss that breaks a rule is a fault already."""
    misses = [stop for stop in evaluation.misses if stop.satisfaction or not project.rules.hard_windows]
    worst = sorted(misses, key=lambda stop: stop.satisfaction)[:most]
    named = [MISSED_WINDOW.broken_by(site_subject(stop.center), miss=miss_text(stop)) for stop in worst]
    rest = len(misses) - len(worst)
    return named + [MORE_MISSES.broken_by(Subject("And"), rest)] * bool(rest)


def shortfall_text(evaluation: Evaluation) -> str:
    """Such as "8 outside their window, 2 not served". Empty if all are on time."""
    missed = len({stop.center.id for stop in evaluation.misses})
    parts = [f"{missed:,} outside {'its' if missed == 1 else 'their'} window"] * bool(missed)
    return ", ".join(parts + [f"{len(evaluation.left_out):,} not served"] * bool(evaluation.left_out))


def assumed_text(project: Project) -> str:
    """Such as "default prices, no driver's rule"."""
    return ", ".join(SHORT_NAMES[fault.rule] for fault in assumptions(project))
