"""Why a plan leaves a center out."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from core.evaluation.outlook.capacity import most_servable, shortage
from core.evaluation.outlook.reach import impossible_centers, trips
from core.evaluation.wording import amount
from core.geometry.arrays import Bools
from core.model import TOLERANCE, Center, Project, Route, Unserved


def unserved_centers(
    project: Project, routes: Sequence[Route], drone_h: Mapping[str, float]
) -> list[Unserved]:
    served = {stop for route in routes for stop in route.stops}
    if len(served) == len(project.centers):
        return []
    impossible = {id_: why for id_, why in impossible_centers(project, drone_h).items() if id_ not in served}
    unserved = [Unserved(center=id_, reason=why, impossible=True) for id_, why in impossible.items()]
    servable = [center for center in project.centers if center.id not in impossible]
    if not (left := [center for center in servable if center.id not in served]):
        return unserved

    proven = len(served) >= most_servable(project, servable)
    verdict = (
        "No plan can serve more centers" if proven else "No way to serve more was found in the time given"
    )
    if cause := shortage(project, servable):
        verdict = f"In all, {cause}. {verdict}"
    usage = _Usage(project, routes)
    possible = np.array([option.possible for option in trips(project, left, drone_h, detours=False)])
    for column, center in enumerate(left):
        reason = f"{usage.obstacle_to(center, possible[:, :, column])}. {verdict}"
        unserved.append(Unserved(center=center.id, reason=reason))
    return unserved


class _Usage:
    """What the routes leave of the ports and the trucks."""

    def __init__(self, project: Project, routes: Sequence[Route]) -> None:
        self.project = project
        self.room_t = np.array(
            [np.inf if port.capacity_t is None else port.capacity_t for port in project.ports]
        )
        self.truck_room_t = np.zeros(len(project.ports))
        for route in routes:
            row, load_t = (
                project.port_row[route.port],
                sum(project.center_by_id[s].demand_t for s in route.stops),
            )
            self.room_t[row] -= load_t
            self.truck_room_t[row] = max(
                self.truck_room_t[row], project.truck_by_id[route.truck].capacity_t - load_t
            )
        out = Counter((route.truck, route.port) for route in routes)
        self.has_truck = np.array(
            [
                [
                    (count := truck.count_at(port.id)) is None or count > out[truck.id, port.id]
                    for port in project.ports
                ]
                for truck in project.trucks
            ]
        )

    def obstacle_to(self, center: Center, possible: Bools) -> str:
        """`possible` tells, for each truck type and port, whether a trip there and back keeps the rules."""
        if not possible.any():
            return "no direct road reaches it in time, and no route leads there by way of other centers"
        need, has_room = f"its {amount(center.demand_t)} t", self.room_t + TOLERANCE >= center.demand_t
        if not (possible & has_room).any():
            row = int(np.where(possible.any(axis=0), self.room_t, -np.inf).argmax())
            return (
                f"the ports that could serve it are full: {need} would put {self.project.ports[row].label}, "
                f"which has the most room, {amount(center.demand_t - self.room_t[row])} t over its capacity"
            )
        if not (possible & has_room & self.has_truck).any():
            room_t = self.truck_room_t[(possible & has_room).any(axis=0)].max()
            if room_t + TOLERANCE < center.demand_t:
                return (
                    f"no truck is left for {need}, and those on the road have {amount(room_t)} t free at most"
                )
            return f"no truck is left for {need}, and no route with room can take it in within the rules"
        rules = self.project.rules
        if rules.hard_windows and not rules.allow_waiting and center.acceptable_h:
            return f"its window opens at {amount(center.acceptable_h[0])} h, and trucks may not wait for it"
        return "it is in no route"
