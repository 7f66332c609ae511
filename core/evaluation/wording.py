"""How figures are named and rounded, the same in the window, on the command line and in reports."""

import math
from collections.abc import Sequence

from core.model import Load, MoneyObjective, Project, Site
from core.model.load import LOAD_UNITS

TOTAL_LABELS = {
    "score": "Score",
    "air_cost": "Air cost",
    "air_co2_kg": "Air CO2e",
    "truck_cost": "Truck cost",
    "truck_co2_kg": "Truck CO2e",
    "satisfaction": "Satisfaction",
    "flight_s": "Drone flight time",
    "truck_km": "Truck distance",
}
KEY_LABELS = {
    "cost": "Total cost",
    "co2_kg": "Total CO2e",
    "on_time": "Stops on time",
    "trucks": "Trucks used",
}
FIGURE_LABELS = KEY_LABELS | TOTAL_LABELS
ACTIVITY_NAMES = {
    "wait": "Waiting",
    "break": "Break",
    "rest": "Rest",
    "drive": "Driving",
    "unload": "Unloading",
}


def amount(value: float) -> str:
    """Up to two decimals, and more for a value that would otherwise read as zero."""
    if 0 < abs(value) < 0.01:
        return f"{value:.6f}".rstrip("0").rstrip(".")
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[str], most: int = 6) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def total_unit(project: Project, name: str) -> str:
    if name == "score":
        return project.currency if isinstance(project.objective, MoneyObjective) else ""
    if name in ("satisfaction", "on_time"):
        return f"of {len(project.centers):,}"
    if name == "trucks":
        return ""
    return project.currency if name.endswith("cost") else name.rpartition("_")[2]


def total_decimals(project: Project, name: str) -> int:
    if name == "score":
        return 2 if isinstance(project.objective, MoneyObjective) else 4
    return 2 if name == "satisfaction" else 0 if name.endswith(("cost", "on_time", "trucks")) else 1


def total_text(project: Project, name: str, value: float) -> str:
    """One of a plan's totals with its unit, such as "2,768.4 kg"."""
    return f"{value:,.{total_decimals(project, name)}f} {total_unit(project, name)}".strip()


def load_text(load: Load) -> str:
    """Such as "1.2 t, 8 m³". The weight is always there."""
    measures = zip(load, LOAD_UNITS, strict=True)
    parts = [f"{amount(value)} {unit}" for value, unit in measures if unit == "t" or 0 < value < math.inf]
    return ", ".join("1 pallet" if part == "1 pallets" else part for part in parts)


def time_text(project: Project, hour: float, site: Site | None = None) -> str:
    """Clock time, on the site's own clock, when the project has a departure. Else hours since take-off."""
    zone = site.time_zone if site else None
    if project.departure and (moment := project.departure.clock(round(hour * 60) / 60, zone)):
        return f"{moment:%a %d %b %H:%M}"
    return f"{hour:,.1f} h"


def moment_text(project: Project, hour: float, site: Site) -> str:
    """The same for a reason, whose hours must not round to the same figure."""
    return time_text(project, hour, site) if project.departure else f"{amount(hour)} h"
