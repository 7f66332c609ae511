"""Weights against the trucks, and times against what a stop usually takes."""

from collections.abc import Callable, Mapping

from core.evaluation.wording import amount
from core.files.sheets.cells import quoted, rows_named
from core.files.sheets.columns.amounts import unit_options
from core.files.sheets.columns.table import SheetTable
from core.model import Center, Port, Project, Site

USUAL_TRUCKLOAD_T = 4.0
# Past these medians, a column with no unit is more likely in kilograms or minutes.
IMPLAUSIBLE_TRUCKLOADS = 10
IMPLAUSIBLE_H = {"unload": 4.0, "handling": 48.0}
LONGEST_UNLOAD_H, SHORTEST_UNLOAD_H = 8.0, 0.5 / 60
LONGEST_HANDLING_H, LONGEST_UNSTATED_HANDLING_H = 7 * 24.0, 24.0
# A thousandth is what a wrong unit of weight makes of a sensible figure.
WRONG_UNIT = 1000


def truckload_t(project: Project) -> float:
    return max((truck.capacity_t for truck in project.trucks), default=USUAL_TRUCKLOAD_T)


def implausible_median(project: Project, key: str) -> float | None:
    return IMPLAUSIBLE_TRUCKLOADS * truckload_t(project) if key == "demand" else IMPLAUSIBLE_H.get(key)


def check_centers(table: SheetTable, centers: Mapping[int, Center]) -> None:
    most_t, demands = truckload_t(table.found.project), {row: c.demand_t for row, c in centers.items()}
    check = _Check(table, centers)
    check("demand", demands, lambda t: t > most_t, f"more than the largest truck takes ({amount(most_t)} t)")
    if len(centers) > 2 and sum(demands.values()) < most_t / WRONG_UNIT:
        check("demand", demands, lambda t: t > 0, "and all the rows together would hardly load a truck")
    if not table.found.project.on_plane:  # a benchmark's times have no real unit
        stays = {row: center.unload_h for row, center in centers.items()}
        check("unload", stays, lambda h: h > LONGEST_UNLOAD_H, "more than a working day")
        check("unload", stays, lambda h: 0 < h < SHORTEST_UNLOAD_H, "under half a minute")


def check_ports(table: SheetTable, ports: Mapping[int, Port]) -> None:
    project, check = table.found.project, _Check(table, ports)
    longest_h = LONGEST_UNSTATED_HANDLING_H if "handling" in table.assumed_units else LONGEST_HANDLING_H
    handling = {row: port.handling_h for row, port in ports.items()}
    check("handling", handling, lambda h: h > longest_h, "which is very long")
    capacities = {row: port.capacity_t for row, port in ports.items() if port.capacity_t}
    lightest_t = min((center.demand_t for center in project.centers), default=0.0)
    check("capacity", capacities, lambda t: t < lightest_t, "less than any center needs")
    if "capacity" in table.assumed_units:
        check(
            "capacity",
            capacities,
            lambda t: t >= WRONG_UNIT * truckload_t(project),
            "which looks like kilograms",
        )


class _Check:
    def __init__(self, table: SheetTable, sites: Mapping[int, Site]) -> None:
        self._table, self._sites = table, sites

    def __call__(
        self, key: str, values: Mapping[int, float], is_odd: Callable[[float], bool], why: str
    ) -> None:
        """Where half the rows are odd, the column's unit may be wrong."""
        table, rows = self._table, [row for row, value in values.items() if is_odd(value)]
        if rows and key in table.column:
            role, first = table.fields[key], rows[0]
            subject = f"the {role.label.lower()} of {quoted(self._sites[first].label)}"
            text = (
                f"{rows_named(rows).capitalize()}: {subject} is {amount(values[first])} {role.unit}, {why}."
            )
            table.found.doubt(text, rows, unit_options(table, key) if 2 * len(rows) >= len(values) else ())
