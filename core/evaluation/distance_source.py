"""Where a result's road distances came from, and how far they can be trusted."""

from core.evaluation.wording import amount, counted
from core.model import GreatCircleDistances, MatrixDistances, Project

_NAMES = {"highways": "Built-in highways", "server": "Road server", None: "Distance matrix"}
_TRUST = {
    # docs/benchmarks.md has the measurements behind these words.
    "highways": "Legs over 200 km are mostly within 10%, and shorter ones rougher. Ferries count as road.",
    "server": "They are exact for the server's map and vehicle.",
    None: "They are as exact as the table that was imported.",
}


def distance_source(project: Project) -> str:
    distances = project.distances
    if isinstance(distances, GreatCircleDistances):
        return f"Great-circle distance × {amount(distances.circuity)}"
    if not isinstance(distances, MatrixDistances):
        return "Straight lines on a plane"
    estimates = f", with estimates for {counted(len(distances.estimated), 'site')}"
    return _NAMES[distances.source] + (estimates if distances.estimated else "")


def distance_trust(project: Project) -> str:
    """Empty on a plane, where there is no real road to differ from."""
    distances = project.distances
    if project.on_plane:
        return ""
    if isinstance(distances, MatrixDistances):
        return _TRUST[distances.source]
    return "This is a rough guess, which ignores seas and closed borders."


def distance_statement(project: Project) -> str:
    return f"{distance_source(project)}. {distance_trust(project)}".strip()
