"""Every center is served once (12), or in parts if it fits no truck."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat

from core.evaluation.faults import Fault, Rule, site_subject
from core.model import TOLERANCE, Center, Plan, Project, Route

MANY_VISITS = Rule("many_visits", "is served {amount} times")
WRONG_SHARES = Rule("wrong_shares", "gets {amount}% of its load, in parts of {parts}")
NOT_SERVED = Rule("not_served", "is not served{reason}")
PARTLY_SERVED = Rule("partly_served", "gets only {amount}% of its load{reason}")
WHOLE = [1.0]


def is_oversize(project: Project, center: Center) -> bool:
    fleet = [truck for truck in project.trucks if truck.available is None or any(truck.available.values())]
    return not any(center.load.fits(truck.room) for truck in fleet)


def may_split(project: Project, center: Center) -> bool:
    return project.rules.split_oversize and is_oversize(project, center)


def shares_by_center(routes: Iterable[Route]) -> dict[str, list[float]]:
    shares: dict[str, list[float]] = {}
    for route in routes:
        for stop, share in zip(route.stops, route.shares or repeat(1.0), strict=False):
            shares.setdefault(stop, []).append(share)
    return shares


def fully_served(routes: Iterable[Route]) -> set[str]:
    return {stop for stop, shares in shares_by_center(routes).items() if sum(shares) >= 1 - TOLERANCE}


def visit_faults(project: Project, shares: Mapping[str, Sequence[float]]) -> Iterator[Fault]:
    for stop, parts in shares.items():
        if parts == WHOLE:
            continue
        center = project.center_by_id[stop]
        if len(parts) > 1 and not may_split(project, center):
            yield MANY_VISITS.broken_by(site_subject(center), len(parts))
        elif min(parts) <= 0 or sum(parts) > 1 + TOLERANCE:
            listed = ", ".join(f"{part:.0%}" for part in parts)
            yield WRONG_SHARES.broken_by(site_subject(center), 100 * sum(parts), parts=listed)


def centers_left_out(project: Project, plan: Plan, shares: Mapping[str, Sequence[float]]) -> Iterator[Fault]:
    reasons = {item.center: f": {item.reason}" for item in plan.unserved}
    for center in project.centers:
        if (parts := shares.get(center.id)) is None:
            yield NOT_SERVED.broken_by(site_subject(center), reason=reasons.get(center.id, ""))
        elif parts != WHOLE and (served := sum(parts)) < 1 - TOLERANCE:
            yield PARTLY_SERVED.broken_by(
                site_subject(center), 100 * served, reason=reasons.get(center.id, "")
            )
