"""One row for each customer: its flight, or why it has none."""

import math
from dataclasses import dataclass
from functools import cached_property

from cbelog_gui.document import Document
from cbelog_gui.widgets.records import Column
from cbelog_gui.widgets.text import sentence
from cbelog_gui.widgets.theme import colors
from core.evaluation import FlightResult, Ref
from core.evaluation.drones.bounds import excess_over_bound
from core.evaluation.outlook.customers import flight_problem
from core.geometry.gaps import least_clearance_m
from core.model import Customer, Drone, Scene

SHORTEST = "the shortest possible"
FINDERS = {"swarm": "Swarm", "geometry": "Geometry", None: None}


@dataclass(frozen=True)
class Row:
    """What takes time is worked out when a cell asks for it."""

    scene: Scene
    customer: Customer
    drone: Drone
    result: FlightResult | None
    reason: str
    """Why the search found no flight."""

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
        causes = "; ".join(fault.cause for fault in self.result.faults)
        return sentence(causes).removesuffix(".") if causes else ""

    @property
    def verdict(self) -> str:
        if self.problem or self.result is None:
            return self.problem or "Not planned yet"
        excess = excess_over_bound(self.scene, self.drone, self.result.flight)
        if excess is None:
            return "Keeps every rule"
        # Rounded up, since it is a promise.
        return f"Within {max(math.ceil(excess * 1e4), 1) / 1e4:.2%} of {SHORTEST}"


def rows_of(document: Document, earlier: list[Row]) -> list[Row]:
    """A row that has not changed is kept, and with it what it has worked out."""
    plan, evaluation, drone = document.plan, document.evaluation, document.project.drone
    results = (
        {(one.flight.scene, one.flight.customer): one for one in evaluation.flights} if evaluation else {}
    )
    searching = document.run_log.current is not None
    left_out = [one for one in plan.unserved if one.impossible or not searching] if plan else []
    reasons = {(one.scene, one.customer): one.reason for one in left_out}
    known, rows = {(id(row.scene), id(row.result), row.customer.id): row for row in earlier}, []
    for scene in document.project.scenes:
        for customer in scene.customers:
            result, reason = results.get((scene.id, customer.id)), reasons.get((scene.id, customer.id), "")
            old = known.get((id(scene), id(result), customer.id))
            same = old is not None and (old.drone, old.reason) == (drone, reason)
            rows.append(old if old and same else Row(scene, customer, drone, result, reason))
    return rows


COLUMNS = (
    Column("Scene", lambda row: row.scene.label),
    Column("Customer", lambda row: row.customer.id),
    Column("Length\n(m)", lambda row: row.result and row.result.length_m, ",.0f"),
    Column("Time\n(s)", lambda row: row.result and row.result.seconds, ",.0f", hint="One way."),
    Column(
        "Detour\nrate",
        lambda row: row.result and max(row.result.detour_rate, 0.0),
        ".1%",
        hint="How much longer the flight is than the straight line.",
    ),
    Column(
        "Share of\nendurance",
        lambda row: row.result and row.result.endurance_share,
        ".0%",
        hint="What flying out and back takes.",
    ),
    Column(
        "Clearance\n(m)",
        lambda row: row.clearance_m,
        ",.1f",
        hint="The least distance kept from obstacles and the ground.",
    ),
    Column(
        "Found\nby",
        lambda row: row.result and FINDERS[row.result.flight.found_by],
        hint="Whether the swarm or the geometric route gave the shorter flight.",
    ),
    Column(
        "Verdict",
        lambda row: row.verdict.replace(SHORTEST, "shortest"),
        color=lambda row: colors().bad if row.problem else None,
    ),
)
