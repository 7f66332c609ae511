"""Why a plan leaves a center out."""

from collections import Counter

import numpy as np

from core.evaluation.outlook.capacity import most_servable, shortage
from core.evaluation.outlook.reach import impossible_centers
from core.evaluation.outlook.trips import gateways_in_use, trips
from core.evaluation.results import Evaluation
from core.evaluation.scheduling.inputs import needs_pauses
from core.evaluation.trucks.visits import fully_served, shares_by_center
from core.evaluation.wording import amount, load_text, moment_text
from core.geometry.arrays import Bools
from core.model import TOLERANCE, Center, Load, Project, Unserved


def unserved_centers(project: Project, evaluation: Evaluation) -> list[Unserved]:
    routes = [result.route for result in evaluation.routes]
    if len(served := fully_served(routes)) == len(project.centers):
        return []
    drone_h = {scene: seconds / 3600 for scene, seconds in evaluation.last_delivery_s.items()}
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
    usage, shares, options = (
        _Usage(project, evaluation),
        shares_by_center(routes),
        trips(project, left, drone_h, False),
    )
    possible = np.array([option.possible for option in options])
    part = np.max([option.share.max(axis=0) for option in options], axis=0)
    for column, center in enumerate(left):
        load = center.load * float(min(part[column], 1 - sum(shares.get(center.id, ()))))
        unserved.append(
            Unserved(
                center=center.id,
                reason=f"{usage.obstacle_to(center, load, possible[:, :, column])}. {verdict}",
            )
        )
    return unserved


class _Usage:
    """What the routes leave of the gateways and the trucks."""

    def __init__(self, project: Project, evaluation: Evaluation) -> None:
        self.project, self.gateways = project, gateways_in_use(project)
        carried = {each.gateway.key: each.load.tonnes for each in evaluation.consignments}
        self.room_t = np.array(
            [
                min(
                    each.port.room.tonnes - evaluation.port_tonnes[each.port.id],
                    each.room.tonnes - carried.get(each.key, 0.0),
                )
                for each in self.gateways
            ]
        )
        self.free: dict[str, list[Load]] = {}
        for result in evaluation.routes:
            self.free.setdefault(result.gateway.key, []).append(result.truck.room - result.load)
        out = Counter((result.truck.id, result.port.id) for result in evaluation.routes)
        self.has_truck = np.array(
            [
                [
                    (count := truck.count_at(each.port.id)) is None or count > out[truck.id, each.port.id]
                    for each in self.gateways
                ]
                for truck in project.trucks
            ]
        )

    def obstacle_to(self, center: Center, load: Load, possible: Bools) -> str:
        """`possible` tells, for each truck type and gateway, whether a round trip keeps the rules."""
        if not possible.any():
            return "no direct road reaches it in time, and no route leads there by way of other centers"
        need, has_room = f"its {load_text(load)}", self.room_t + TOLERANCE >= load.tonnes
        if not (possible & has_room).any():
            row = int(np.where(possible.any(axis=0), self.room_t, -np.inf).argmax())
            return (
                f"the {'services' if self.project.services else 'ports'} that could serve it are full: "
                f"{need} would put {self.gateways[row].label}, which has the most room, "
                f"{amount(load.tonnes - self.room_t[row])} t over its capacity"
            )
        if not (possible & has_room & self.has_truck).any():
            rows = np.flatnonzero((possible & has_room).any(axis=0))
            free = [room for row in rows for room in self.free.get(self.gateways[row].key, ())]
            if not load.fits(
                most := max(free, key=lambda room: (load.fits(room), room.tonnes), default=Load())
            ):
                return (
                    f"no truck is left for {need}, and those on the road have {load_text(most)} free at most"
                )
            return f"no truck is left for {need}, and no route with room can take it in within the rules"
        rules = self.project.rules
        if rules.hard_windows and not rules.allow_waiting and center.acceptable_h:
            opens = moment_text(self.project, center.acceptable_h[0], center)
            return f"its window opens at {opens}, and trucks may not wait for it"
        if needs_pauses(self.project):
            return "no route to it was found that keeps the drivers' hours and the opening hours"
        return "it is in no route"
