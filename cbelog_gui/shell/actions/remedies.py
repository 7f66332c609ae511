"""What to offer when a new plan misses windows, which to a planner looks like a mistake."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from core.editing.take_off import on_next_open_day
from core.evaluation import Evaluation
from core.evaluation.wording import counted, time_text, total_text
from core.model import MoneyObjective, Project


class Remedy(NamedTuple):
    news: str
    button: str
    change: Callable[[Project], Project]


def remedy_for_misses(project: Project, evaluation: Evaluation) -> Remedy | None:
    """None with the paper's weighted score, which sets out to trade windows against cost."""
    missed = {stop.center.id: stop.center for stop in evaluation.misses if not stop.satisfaction}
    if not missed or not isinstance(project.objective, MoneyObjective) or project.rules.hard_windows:
        return None
    first = min((route.gateway for route in evaluation.routes), key=lambda gateway: gateway.ready_h)
    if past := sum(on_next_open_day(project, each, first.ready_h) is not each for each in missed.values()):
        news = (
            f"{counted(past, 'window')} {'closes' if past == 1 else 'close'} before the goods are ready, on "
            f"{time_text(project, first.ready_h, first.port)}. An earlier take-off would help too."
        )
        return Remedy(news, "Move to a later day", partial(_with_later_windows, first.ready_h))
    price = total_text(project, "cost", project.objective.dissatisfaction_cost)
    verb = "misses its" if len(missed) == 1 else "miss their"
    news = f"{counted(len(missed), 'stop')} {verb} window. That is allowed, and counts as {price} each."
    return Remedy(news, "Keep every window", _with_hard_windows)


def _with_later_windows(ready_h: float, project: Project) -> Project:
    return project.replace(centers=[on_next_open_day(project, each, ready_h) for each in project.centers])


def _with_hard_windows(project: Project) -> Project:
    return project.replace(rules=project.rules.replace(hard_windows=True))
