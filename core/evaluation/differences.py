"""How one plan differs from another."""

from collections import Counter
from dataclasses import dataclass

from core.evaluation.meaning.figures import Figures
from core.evaluation.wording import amount
from core.model import TOLERANCE, Plan, Project


@dataclass(frozen=True)
class Move:
    """A center that is served differently."""

    center: str
    old_routes: tuple[int, ...]
    new_routes: tuple[int, ...]
    """None where it is not served, and several where it is served in parts."""
    change: str
    """The largest of them: "added", "left out", "port", "service" or "route"."""


def matched_routes(old: Plan, new: Plan) -> dict[int, int]:
    """What each old route became. Routes have no ids: those of one port that share most stops are paired."""
    was, now, successor = _visits(old), _visits(new), dict[int, int]()
    taken: set[int] = set()
    shared = Counter((a, b) for stop in was for a in was[stop] for b in now.get(stop, ()))
    for (a, b), _ in shared.most_common():
        if a not in successor and b not in taken and old.routes[a].port == new.routes[b].port:
            successor[a] = b
            taken.add(b)
    return successor


def moves(old: Plan, new: Plan) -> list[Move]:
    was, now, successor, found = _visits(old), _visits(new), matched_routes(old, new), []
    for stop in was | now:
        before, after = was.get(stop, []), now.get(stop, [])
        olds, news = [old.routes[index] for index in before], [new.routes[index] for index in after]
        changes = {
            "added": not before,
            "left out": not after,
            "port": {route.port for route in olds} != {route.port for route in news},
            "service": {route.service for route in olds} != {route.service for route in news},
            "route": {successor.get(index) for index in before} != set(after),
        }
        if change := next((name for name, holds in changes.items() if holds), ""):
            found.append(Move(stop, tuple(before), tuple(after), change))
    return found


def _visits(plan: Plan) -> dict[str, list[int]]:
    visits: dict[str, list[int]] = {}
    for index, route in enumerate(plan.routes):
        for stop in route.stops:
            visits.setdefault(stop, []).append(index)
    return visits


def moved_count(old: Plan, new: Plan) -> int:
    """Of the centers that both plans serve."""
    return sum(move.change not in ("added", "left out") for move in moves(old, new))


def exchange_rates(project: Project, a: Figures, b: Figures) -> list[str]:
    """What the dearer of two plans pays for each tonne of CO2e that it saves and each point that it gains.

    Each rate charges the whole difference in cost to one gain.
    """
    cheap, dear = sorted((a, b), key=lambda figures: figures["cost"])
    extra = dear["cost"] - cheap["cost"]
    gains = (
        ((cheap["co2_kg"] - dear["co2_kg"]) / 1000, "tonne of CO2e saved"),
        (dear["satisfaction"] - cheap["satisfaction"], "point of satisfaction"),
    )
    return [
        f"{amount(round(extra / gain))} {project.currency} per {name}"
        for gain, name in gains
        if min(gain, extra) > TOLERANCE
    ]
