"""The centers that no plan can serve, and the proof for each."""

from collections.abc import Mapping, Sequence

import numpy as np

from core.evaluation.outlook.hours import HoursCheck
from core.evaluation.outlook.trips import Trips, gateways_in_use, trips
from core.evaluation.scheduling.inputs import needs_pauses
from core.evaluation.trucks.visits import is_oversize, may_split
from core.evaluation.wording import amount, load_text, moment_text
from core.geometry.arrays import Floats
from core.model import TOLERANCE, Center, Project
from core.model.base import MAX_PARTS


def impossible_centers(project: Project, drone_h: Mapping[str, float] | None = None) -> dict[str, str]:
    """The reason for each center that no plan can serve, by its id."""
    if cause := _nothing_runs(project):
        return dict.fromkeys(project.center_by_id, cause)
    # Direct trips clear most centers at once. Only the rest are worth the search for quicker detours.
    suspects = _obstacles(project, project.centers, drone_h or {}, detours=False)
    return _obstacles(project, [project.center_by_id[id_] for id_ in suspects], drone_h or {}, detours=True)


def _nothing_runs(project: Project) -> str | None:
    if not project.ports or not project.trucks:
        return f"the project has no {'trucks' if project.ports else 'ports'}"
    if not gateways_in_use(project):
        return f"every {'service, or its port,' if project.services else 'port'} is switched off"
    return None


def _obstacles(
    project: Project, centers: Sequence[Center], drone_h: Mapping[str, float], detours: bool
) -> dict[str, str]:
    if not centers:
        return {}
    options = trips(project, centers, drone_h, detours)
    cleared = np.any([option.possible.any(axis=0) for option in options], axis=0)
    reasons = {
        column: _reason(project, centers[column], options, column) if detours else ""
        for column in np.flatnonzero(~cleared).tolist()
    }
    if needs_pauses(project):
        check = HoursCheck(project, centers, options, drone_h)
        doubtful = np.flatnonzero(cleared & ~check.surely_kept()).tolist()
        reasons |= {column: reason for column in doubtful if (reason := check.obstacle(column))}
    return {centers[column].id: reasons[column] for column in sorted(reasons)}


def _reason(project: Project, center: Center, options: Sequence[Trips], column: int) -> str:
    def table(name: str) -> Floats:
        return np.array([getattr(option, name)[:, column] for option in options])

    if not table("carries").any():
        return _too_large(project, center)
    if not table("on_roads").any():
        return f"no road leads there from a port{' and back' if project.rules.return_to_port else ''}"
    if not table("in_time").any():
        duration_h = np.where(table("on_roads"), table("duration_h"), np.inf).min(axis=1)
        longest_h = np.array([option.truck.max_route_h or 0.0 for option in options])
        best = (duration_h - longest_h).argmin()
        return (
            f"the quickest trip takes {amount(duration_h[best])} h, "
            f"and a truck may be out for {amount(longest_h[best])} h"
        )
    opens_h, closes_h = center.acceptable_h or (0, 0)
    if (late_h := np.where(table("in_time"), table("late_h"), np.inf).min()) > TOLERANCE:
        return (
            f"its window is out of reach: it closes at {moment_text(project, closes_h, center)}, "
            f"and the earliest delivery is at {moment_text(project, closes_h + late_h, center)}"
        )
    opens = moment_text(project, opens_h, center)
    return f"its window is out of reach: it opens at {opens}, and trucks may not wait that long"


def _too_large(project: Project, center: Center) -> str:
    need, gateways = f"its {load_text(center.load)}", gateways_in_use(project)
    fleet = [(way, truck) for way in gateways for truck in project.trucks if truck.count_at(way.port.id) != 0]
    if not fleet:
        return f"no port {'' if all(port.in_use for port in project.ports) else 'in use '}has a truck"
    if may_split(project, center):
        return f"{need} would take more than {MAX_PARTS} trucks"
    if rooms := [way.room.tonnes for way, truck in fleet if center.load.fits(truck.room)]:
        ways = "port or service" if project.services else "port"
        most = amount(max(rooms))
        return f"{need} are more than any {ways} with a truck for it can take (the most is {most} t)"
    largest = min((truck.room for _, truck in fleet), key=center.load.share_of)
    size = "heavier" if center.demand_t > largest.tonnes else "more"
    advice = "; it can be served in parts if oversize loads may be split" * is_oversize(project, center)
    return f"{need} are {size} than any truck can carry (the largest takes {load_text(largest)}){advice}"
