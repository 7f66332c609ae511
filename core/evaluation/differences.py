"""How one plan differs from another."""

from collections import Counter
from dataclasses import dataclass

from core.evaluation.wording import amount
from core.model import TOLERANCE, Plan, Project, Totals


@dataclass(frozen=True)
class Move:
    """A center that is served differently. A port of None means that it is not served."""

    center: str
    old_port: str | None
    new_port: str | None
    old_route: int | None
    new_route: int | None


def moves(old: Plan, new: Plan) -> list[Move]:
    """The centers that changed port or route. Routes have no ids: those sharing most stops are paired."""
    was, now = (
        {stop: index for index, r in enumerate(plan.routes) for stop in r.stops} for plan in (old, new)
    )
    successor: dict[int, int] = {}
    taken: set[int] = set()
    for (a, b), _ in Counter((was[stop], now[stop]) for stop in was if stop in now).most_common():
        if a not in successor and b not in taken and old.routes[a].port == new.routes[b].port:
            successor[a] = b
            taken.add(b)
    found = []
    for stop in was | now:
        before, after = was.get(stop), now.get(stop)
        if before is None or after is None or successor.get(before) != after:
            old_port = None if before is None else old.routes[before].port
            found.append(
                Move(stop, old_port, None if after is None else new.routes[after].port, before, after)
            )
    return found


def savings_text(project: Project, before: Totals, after: Totals) -> str:
    """Such as "saves 1,200 CNY and 35 kg CO2e, and adds 2.1 points of satisfaction"."""
    return (
        f"saves {before.cost - after.cost:z,.0f} {project.currency} "
        f"and {before.co2_kg - after.co2_kg:z,.1f} kg CO2e, "
        f"and adds {after.satisfaction - before.satisfaction:z,.2f} points of satisfaction"
    )


def exchange_rates(project: Project, a: Totals, b: Totals) -> list[str]:
    """What the dearer of two plans pays for each tonne of CO2e that it saves and each point that it gains.

    Each rate charges the whole difference in cost to one gain.
    """
    cheap, dear = sorted((a, b), key=lambda totals: totals.cost)
    extra = dear.cost - cheap.cost
    gains = (
        ((cheap.co2_kg - dear.co2_kg) / 1000, "tonne of CO2e saved"),
        (dear.satisfaction - cheap.satisfaction, "point of satisfaction"),
    )
    return [
        f"{amount(round(extra / gain))} {project.currency} per {name}"
        for gain, name in gains
        if min(gain, extra) > TOLERANCE
    ]
