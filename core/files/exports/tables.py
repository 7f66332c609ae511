"""A plan as tables, which the workbook and the CSV files share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from core.evaluation import Consignment, FlightResult, RouteResult, StopResult
from core.evaluation.distance_source import distance_statement
from core.evaluation.wording import TOTAL_LABELS, total_decimals, total_unit
from core.files.exports.figures import (
    data_credits,
    drone_number,
    highest_above_ground_m,
    hour_zero,
    served_count,
)
from core.files.exports.handover import Handover
from core.model import Project, Scene, Site
from core.model.fields import CENTER_FIELDS, PORT_FIELDS, FieldSpec


@dataclass(frozen=True)
class Computed:
    """A result, which may be shown rounded. A plain float is an input, and keeps every digit."""

    value: float
    decimals: int = 2


Cell = str | float | Computed | datetime | None
Item = TypeVar("Item")
Columns = Mapping[str, Callable[[Item], Cell]]


@dataclass(frozen=True)
class Table:
    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def tables(handover: Handover) -> list[Table]:
    project, evaluation = handover.project, handover.evaluation
    return [
        Table("Summary", ("Item", "Value", "Unit"), list(_summary_rows(handover))),
        _table("Air", _air_columns(project), evaluation.consignments),
        _table("Routes", _route_columns(project), evaluation.routes),
        _stops(handover),
        _table("Flights", _flight_columns(project), evaluation.flights),
        _table("Centers", _site_columns(project, CENTER_FIELDS), project.centers),
        _table("Ports", _site_columns(project, PORT_FIELDS), project.ports),
    ]


def _table(name: str, columns: Columns[Item], items: Iterable[Item]) -> Table:
    return Table(name, list(columns), [[cell(item) for cell in columns.values()] for item in items])


def _time_columns(project: Project, hours: Mapping[str, Callable[[Item], float]]) -> Columns[Item]:
    """Each moment in hours, then again as local clock time when the project has a departure."""

    def as_hours(hour: Callable[[Item], float]) -> Callable[[Item], Cell]:
        return lambda item: Computed(hour(item))

    def as_clock(hour: Callable[[Item], float]) -> Callable[[Item], Cell]:
        return lambda item: _clock(project, hour(item))

    clocks = {f"{name} time": as_clock(hour) for name, hour in hours.items() if project.departure}
    return {f"{name} (h)": as_hours(hour) for name, hour in hours.items()} | clocks


def _clock(project: Project, hour: float) -> datetime | None:
    moment = project.departure.clock(round(hour * 60) / 60) if project.departure else None
    return moment.replace(tzinfo=None) if moment else None  # spreadsheets have no time zones


def _summary_rows(handover: Handover) -> Iterator[tuple[str, Cell, str]]:
    project, evaluation = handover.project, handover.evaluation
    totals = evaluation.totals
    if handover.warning:
        yield "WARNING", handover.warning, ""
    yield "Project", project.name, ""
    yield "Plan", handover.plan_name, ""
    yield "Status", evaluation.status, ""
    yield "Total cost", Computed(totals.cost, 0), project.currency
    yield "Total CO2e", Computed(totals.co2_kg, 1), "kg"
    for name, label in TOTAL_LABELS.items():
        yield label, Computed(getattr(totals, name), total_decimals(project, name)), total_unit(project, name)
    yield "Centers served", served_count(evaluation), f"of {len(project.centers):,}"
    yield "Goods", Computed(sum(evaluation.port_tonnes.values())), "t"
    yield "Routes", len(handover.plan.routes), ""
    yield "Flights", len(handover.plan.flights), ""
    yield "Hours count from", hour_zero(project), ""
    yield "Road distances", distance_statement(project), ""
    if credits := data_credits(project):
        yield "Map data", credits, ""
    for fault in evaluation.faults:
        yield "Problem", fault.message, ""


def _air_columns(project: Project) -> Columns[Consignment]:
    return {
        "Origin": lambda _: project.origin.name if project.origin else None,
        "Port ID": lambda air: air.gateway.port.id,
        "Port name": lambda air: air.gateway.port.name,
        "Centers": lambda air: air.centers,
        "Trucks": lambda air: len(air.routes),
        "Goods (t)": lambda air: Computed(air.load.tonnes),
        "Port capacity (t)": lambda air: air.gateway.port.capacity_t,
        "Distance (km)": lambda air: Computed(air.gateway.km, 1),
        f"Cost ({project.currency})": lambda air: Computed(air.cost, 0),
        "CO2e (kg)": lambda air: Computed(air.co2_kg, 1),
        **_time_columns(
            project, {"Landing": lambda air: air.gateway.landed_h, "Ready": lambda air: air.gateway.ready_h}
        ),
    }


def _route_columns(project: Project) -> Columns[RouteResult]:
    return {
        "Route": lambda route: route.index + 1,
        "Port ID": lambda route: route.port.id,
        "Port name": lambda route: route.port.name,
        "Truck": lambda route: route.truck.id,
        "Stops": lambda route: len(route.stops),
        "Load (t)": lambda route: Computed(route.load_t),
        "Load (%)": lambda route: Computed(100 * route.load_ratio, 0),
        "Distance (km)": lambda route: Computed(route.km, 1),
        f"Cost ({project.currency})": lambda route: Computed(route.truck_cost, 0),
        "CO2e (kg)": lambda route: Computed(route.truck_co2_kg, 1),
        "Satisfaction": lambda route: Computed(route.satisfaction),
        "Duration (h)": lambda route: Computed(route.duration_h),
        **_time_columns(project, {"Departure": lambda r: r.departure_h, "End": lambda r: r.end_h}),
        "Problems": lambda route: "; ".join(map(str, route.faults)),
    }


def _stops(handover: Handover) -> Table:
    """The first columns are the routes as saved. One that names a deleted site has no results."""
    project = handover.project
    judged = {result.index: result for result in handover.evaluation.routes}
    results: Columns[StopResult] = {
        "Demand (t)": lambda stop: stop.load.tonnes,
        "Leg (km)": lambda stop: Computed(stop.leg_km, 1),
        **_time_columns(
            project,
            {
                "Arrival": lambda stop: stop.arrival_h,
                "Delivery": lambda stop: stop.delivery_h,
            },
        ),
        "Satisfaction": lambda stop: Computed(stop.satisfaction),
    }
    rows = []
    for index, route in enumerate(handover.plan.routes):
        for place, stop in enumerate(route.stops):
            center = project.center_by_id.get(stop)
            row: list[Cell] = [index + 1, route.port, route.truck, place + 1, stop]
            row += [center.name if center else None, route.waits_h[place] if route.waits_h else None]
            row += ["yes" if route.locked else "no"]
            result = judged.get(index)
            row += [result.port.name if result else None]
            row += [cell(result.stops[place]) if result else None for cell in results.values()]
            rows.append(row)
    saved = ("Route", "Port ID", "Truck", "Stop", "Center ID", "Center name", "Wait (h)", "Locked")
    return Table("Stops", (*saved, "Port name", *results), rows)


def _flight_columns(project: Project) -> Columns[FlightResult]:
    def scene(result: FlightResult) -> Scene:
        return project.scene_by_id[result.flight.scene]

    def parcel_kg(result: FlightResult) -> Cell:
        return customer.parcel_kg if (customer := scene(result).customer(result.flight.customer)) else None

    def if_known(value: float | None, factor: float, decimals: int) -> Cell:
        return None if value is None else Computed(factor * value, decimals)

    return {
        "Scene ID": lambda result: result.flight.scene,
        "Scene name": lambda result: scene(result).name,
        "Customer": lambda result: result.flight.customer,
        "Length (m)": lambda result: Computed(result.length_m, 1),
        "Straight line (m)": lambda result: Computed(result.straight_m, 1),
        "Detour (%)": lambda result: Computed(100 * result.detour_rate, 1),
        "Flight time (s)": lambda result: Computed(result.seconds, 1),
        "Endurance used (%)": lambda result: Computed(100 * result.endurance_share, 0),
        "Highest point (m)": lambda result: Computed(highest_above_ground_m(scene(result), result), 1),
        "Waypoints": lambda result: len(result.flight.points),
        "Problems": lambda result: "; ".join(map(str, result.faults)),
        "Parcel (kg)": parcel_kg,
        "Drone": lambda result: drone_number(scene(result), result),
        "Leaves after unloading (s)": lambda result: Computed(result.flight.start_s, 0),
        "Delivers after unloading (s)": lambda result: Computed(result.delivery_s, 0),
        "Whole sortie (s)": lambda result: Computed(result.sortie.whole_s, 1),
        "Energy (Wh)": lambda result: if_known(result.sortie.energy_wh, 1, 1),
        "Charge left (%)": lambda result: if_known(result.sortie.charge_left, 100, 0),
    }


def _site_columns(project: Project, specs: Sequence[FieldSpec]) -> Columns[Site]:
    """The fields as they import again, then the windows on the clock if the project has a departure."""

    def cell(spec: FieldSpec) -> Callable[[Site], Cell]:
        return (lambda site: "yes" if spec.value(site) else "no") if spec.holds == "flag" else spec.value

    def on_clock(spec: FieldSpec) -> Callable[[Site], Cell]:
        return lambda site: None if (hour := spec.value(site)) is None else _clock(project, hour)

    timed = [spec for spec in specs if spec.holds == "moment" and project.departure]
    return {spec.title: cell(spec) for spec in specs} | {
        f"{spec.label} time": on_clock(spec) for spec in timed
    }
