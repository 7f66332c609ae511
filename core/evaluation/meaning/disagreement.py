"""When the score prefers a plan that the three totals do not."""

from core.evaluation.meaning.figures import Figures, change_in, is_gain
from core.evaluation.score import prices_of
from core.model import Project

THREE_TOTALS = {"cost": "cost", "co2_kg": "CO2e", "satisfaction": "satisfaction"}


def beats(project: Project, one: Figures, other: Figures) -> bool:
    """Whether it is better on one of the three totals and worse on none, as they are shown."""
    changes = {name: change for name in THREE_TOTALS if (change := change_in(project, name, other, one))}
    return bool(changes) and all(is_gain(name, change) for name, change in changes.items())


def disagreement(project: Project, *named: tuple[str, Figures]) -> str:
    """One sentence about two plans. Empty where the score and the totals agree."""
    for (name, one), (other_name, other) in (named, named[::-1]):
        if beats(project, one, other) and (change_in(project, "score", other, one) or 0) > 0:
            *first, last = (word for key, word in THREE_TOTALS.items() if change_in(project, key, other, one))
            gains = f"{', '.join(first)} and {last}" if first else f"{last} at no loss"
            return f"{name} beats {other_name} on {gains}, yet scores worse: {_cause(project, one, other)}."
    return ""


def _cause(project: Project, one: Figures, other: Figures) -> str:
    for_drones = prices_of(project).per_unit["flight_s"] * (one["flight_s"] - other["flight_s"])
    if one["score"] - for_drones <= other["score"]:
        return "the score also counts the drones' flight time"
    return "the score weighs air and truck apart"
