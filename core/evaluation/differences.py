"""How one plan differs from another."""

from collections import Counter, deque
from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.evaluation.meaning.figures import Figures
from core.evaluation.wording import amount
from core.model import TOLERANCE, Plan, Project, Route


@dataclass(frozen=True)
class Move:
    """A center that is served differently."""

    center: str
    old_routes: tuple[int, ...]
    new_routes: tuple[int, ...]
    """None where it is not served, and several where it is served in parts."""
    change: str
    """The largest of them: "added", "left out", "port", "service" or "route"."""


class _Comparison(NamedTuple):
    old: tuple[Route, ...]
    new: tuple[Route, ...]
    successor: dict[int, int]
    moves: list[Move]


_latest: deque[_Comparison] = deque(maxlen=2)  # several views ask, and a large plan takes long


def matched_routes(old: Plan, new: Plan) -> dict[int, int]:
    """What each old route became. Routes have no ids: those of one port that share most stops are paired."""
    return dict(_compared(old.routes, new.routes).successor)


def numbered_like(old: Plan, new: Plan) -> Plan:
    """The new plan, with each route in the place of the one that it came from."""
    places = {now: was for was, now in matched_routes(old, new).items()}
    spare = iter(sorted(set(range(len(old.routes) + len(new.routes))) - set(places.values())))
    ranks = [places[index] if index in places else next(spare) for index in range(len(new.routes))]
    return new.replace(
        routes=[new.routes[index] for index in sorted(range(len(ranks)), key=ranks.__getitem__)]
    )


def moves(old: Plan, new: Plan) -> list[Move]:
    return list(_compared(old.routes, new.routes).moves)


def _compared(old: tuple[Route, ...], new: tuple[Route, ...]) -> _Comparison:
    for known in tuple(_latest):
        if known.old == old and known.new == new:
            return known
    # An edit by hand leaves most routes the very same objects.
    places = {id(route): index for index, route in enumerate(new) if route.shares is None}
    successor = {index: places[id(route)] for index, route in enumerate(old) if id(route) in places}
    taken = set(successor.values())
    was, now = _visits(old, successor), _visits(new, taken)
    shared = Counter((a, b) for stop in was for a in was[stop] for b in now.get(stop, ()))
    for (a, b), _ in shared.most_common():
        if a not in successor and b not in taken and old[a].port == new[b].port:
            successor[a] = b
            taken.add(b)
    comparison = _Comparison(old, new, successor, [])
    for stop in was | now:
        before, after = was.get(stop, []), now.get(stop, [])
        if change := _change(comparison, before, after):
            comparison.moves.append(Move(stop, tuple(before), tuple(after), change))
    _latest.append(comparison)
    return comparison


def _change(plans: _Comparison, before: list[int], after: list[int]) -> str:
    if not before or not after:
        return "left out" if before else "added"
    olds, news = [plans.old[index] for index in before], [plans.new[index] for index in after]
    for name in ("port", "service"):
        if {getattr(route, name) for route in olds} != {getattr(route, name) for route in news}:
            return name
    return "route" if {plans.successor.get(index) for index in before} != set(after) else ""


def _visits(routes: Sequence[Route], skipped: Container[int]) -> dict[str, list[int]]:
    visits: dict[str, list[int]] = {}
    for index, route in enumerate(routes):
        for stop in () if index in skipped else route.stops:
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
