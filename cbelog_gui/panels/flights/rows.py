"""One row for each customer: its flight, or why it has none."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from cbelog_gui.document import Document
from cbelog_gui.widgets.text import sentence
from core.evaluation import FlightResult, Ref
from core.evaluation.drones.bounds import excess_over_bound, time_follows_length
from core.evaluation.drones.fleet import DRONE_NOT_READY, NO_SUCH_DRONE
from core.evaluation.drones.landing import landing_problem
from core.evaluation.outlook.customers import flight_problem
from core.geometry.gaps import least_clearance_m
from core.model import Customer, Drone, Scene


@dataclass(frozen=True)
class Row:
    """What takes time is worked out when a cell asks for it."""

    scene: Scene
    customer: Customer
    drone: Drone
    result: FlightResult | None
    reason: str
    """Why the search found no flight."""
    fleet_faults: tuple[str, ...] = ()
    """What is wrong with its drone or its start."""

    @property
    def ref(self) -> Ref:
        return Ref("customer", self.customer.id, self.scene.id)

    @cached_property
    def clearance_m(self) -> float | None:
        return least_clearance_m(self.scene, self.result.flight.points) if self.result else None

    @cached_property
    def problem(self) -> str:
        """Empty for a legal flight, and for a customer who has just not been planned for."""
        if self.result is None:
            reason = flight_problem(self.scene, self.customer, self.drone) or self.reason
            return reason and f"No flight: {reason}"
        causes = [*(fault.cause for fault in self.result.faults), *self.fleet_faults]
        if landing := landing_problem(self.scene, self.customer.position, self.drone):
            causes.append(f"the customer {landing}")
        return sentence("; ".join(causes)).removesuffix(".") if causes else ""

    @property
    def verdict(self) -> str:
        if self.problem or self.result is None:
            return self.problem or "Not planned yet"
        excess = excess_over_bound(self.scene, self.drone, self.result.flight)
        if excess is None:
            return "Keeps every rule"
        # Rounded up, since it is a promise.
        best = "shortest" if time_follows_length(self.scene, self.drone) else "quickest"
        return f"Within {max(math.ceil(excess * 1e4), 1) / 1e4:.2%} of the {best} possible"


def rows_of(document: Document, earlier: list[Row]) -> list[Row]:
    """A row that has not changed is kept, and with it what it has worked out."""
    plan, evaluation, drone = document.plan, document.evaluation, document.project.drone
    results = (
        {(one.flight.scene, one.flight.customer): one for one in evaluation.flights} if evaluation else {}
    )
    searching = document.run_log.current is not None
    left_out = [one for one in plan.unserved if one.impossible or not searching] if plan else []
    reasons = {(one.scene, one.customer): one.reason for one in left_out}
    fleet_faults = defaultdict[Ref | None, tuple[str, ...]](tuple)
    for fault in evaluation.broken_rules if evaluation else ():
        if fault.rule in (NO_SUCH_DRONE, DRONE_NOT_READY):
            fleet_faults[fault.about] += (fault.cause,)
    known, rows = {(id(row.scene), id(row.result), row.customer.id): row for row in earlier}, []
    for scene in document.project.scenes:
        for customer in scene.customers:
            result, reason = results.get((scene.id, customer.id)), reasons.get((scene.id, customer.id), "")
            old = known.get((id(scene), id(result), customer.id))
            faults = fleet_faults[Ref("customer", customer.id, scene.id)]
            same = old is not None and (old.drone, old.reason, old.fleet_faults) == (drone, reason, faults)
            rows.append(old if old and same else Row(scene, customer, drone, result, reason, faults))
    return rows
