"""The columns of the flights table. Those that say nothing about a project are left out."""

import re

from cbelog_gui.panels.flights.rows import Row
from cbelog_gui.widgets.records import Column
from cbelog_gui.widgets.theme import colors
from core.model import Project

FINDERS = {"swarm": "Swarm", "geometry": "Geometry", None: None}


def _drone(row: Row) -> int | None:
    return row.result.flight.drone + 1 if row.result and row.scene.drones else None


SCENE = Column("Scene", lambda row: row.scene.label)
CUSTOMER = Column("Customer", lambda row: row.customer.id)
DRONE = Column("Drone", _drone, "d")
LENGTH = Column("Length\n(m)", lambda row: row.result and row.result.length_m, ",.0f")
TIME = Column("Time\n(s)", lambda row: row.result and row.result.seconds, ",.0f", hint="One way.")
SORTIE = Column(
    "Sortie\n(s)",
    lambda row: row.result and row.result.sortie.whole_s,
    ",.0f",
    hint="Out, the drop, and back.",
)
CHARGE = Column(
    "Charge\nleft",
    lambda row: row.result and row.result.sortie.charge_left,
    ".0%",
    hint="Of a full battery, when the drone is back on the pad.",
)
VERDICT = Column(
    "Verdict",
    lambda row: re.sub(r"of the (\w+) possible$", r"of \1", row.verdict),
    color=lambda row: colors().bad if row.problem else None,
)
DETAILS = (
    Column(
        "Share of\nendurance",
        lambda row: row.result and row.result.endurance_share,
        ".0%",
        hint="What the sortie takes.",
    ),
    Column(
        "Detour\nrate",
        lambda row: row.result and max(row.result.detour_rate, 0.0),
        ".1%",
        hint="How much longer the flight is than the straight line.",
    ),
    Column(
        "Clearance\n(m)",
        lambda row: row.clearance_m,
        ",.1f",
        hint="The least distance kept from obstacles and the ground.",
        is_slow=True,
    ),
    Column(
        "Found\nby",
        lambda row: row.result and FINDERS[row.result.flight.found_by],
        hint="Whether the swarm or the geometric search gave the better flight.",
    ),
)


def columns_for(project: Project) -> list[Column]:
    """The verdict comes before the details, so that a narrow table still shows it."""
    return [
        *[SCENE] * (len(project.scenes) > 1),
        CUSTOMER,
        *[DRONE] * any(scene.drones for scene in project.scenes),
        LENGTH,
        TIME,
        SORTIE,
        *[CHARGE] * (project.drone.battery is not None),
        VERDICT,
        *DETAILS,
    ]
