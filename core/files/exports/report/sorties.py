"""The table of a scene's flights."""

from collections.abc import Callable, Sequence

from reportlab.platypus import Flowable

from core.evaluation import FlightResult
from core.files.exports.figures import drone_number, highest_above_ground_m
from core.files.exports.report.layout import table
from core.model import Drone, Scene

Column = tuple[str, float, Callable[[FlightResult], str]]
"""A header, a share of the width, and the cell."""


def sortie_table(scene: Scene, drone: Drone, flights: Sequence[FlightResult]) -> Flowable:
    """In the order in which they leave."""
    columns = _columns(scene, drone)
    rows = [
        [cell(result) for *_, cell in columns]
        for result in sorted(flights, key=lambda each: each.flight.start_s)
    ]
    flown, blanks = {result.flight.customer for result in flights}, [""] * (len(columns) - 2)
    rows += [[customer.id, *blanks, "no flight"] for customer in scene.customers if customer.id not in flown]
    return table([(name, share, ">" if at else "<") for at, (name, share, _) in enumerate(columns)], rows)


def _columns(scene: Scene, drone: Drone) -> list[Column]:
    fleet: list[Column] = [
        ("Drone", 0.85, lambda result: str(drone_number(scene, result))),
        ("Leaves (s)", 1, lambda result: f"{result.flight.start_s:,.0f}"),
    ]
    charge: Column = ("Charge left", 1, lambda result: f"{result.sortie.charge_left:.0%}")
    return [
        ("Customer", 1.4, lambda result: result.flight.customer),
        *(fleet if scene.drones else ()),
        ("Length (m)", 1.05, lambda result: f"{result.length_m:,.0f}"),
        ("Straight (m)", 1.1, lambda result: f"{result.straight_m:,.0f}"),
        ("Detour", 0.95, lambda result: f"{result.detour_rate:.1%}"),
        ("Out (s)", 0.85, lambda result: f"{result.seconds:,.0f}"),
        ("Sortie (s)", 0.95, lambda result: f"{result.sortie.whole_s:,.0f}"),
        ("Endurance used", 1.45, lambda result: f"{result.endurance_share:.0%}"),
        *([charge] if drone.battery else ()),
        ("Highest (m)", 1.1, lambda result: f"{highest_above_ground_m(scene, result):,.0f}"),
        ("Rules", 1.15, lambda result: "BROKEN" if result.faults else "kept"),
    ]
