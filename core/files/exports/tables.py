"""A plan as tables, which the workbook and the CSV files share."""

from collections.abc import Iterator

from core.evaluation import Consignment, FlightResult
from core.evaluation.distance_source import distance_statement
from core.evaluation.meaning.assumptions import assumptions
from core.evaluation.meaning.cautions import shortfall_text
from core.evaluation.meaning.figures import figures_of
from core.evaluation.wording import FIGURE_LABELS, total_decimals, total_unit
from core.files.exports.cells import Cell, Columns, Computed, Table, table_of, time_columns
from core.files.exports.figures import (
    data_credits,
    drone_number,
    highest_above_ground_m,
    hour_zero,
    served_count,
)
from core.files.exports.handover import Handover
from core.files.exports.input_tables import input_tables
from core.files.exports.route_tables import activities_table, route_columns, stops_table
from core.model import Project, Scene
from core.model.air import break_name
from core.model.hours import PRESET_CAVEAT


def tables(handover: Handover) -> list[Table]:
    project, evaluation = handover.project, handover.evaluation
    return [
        Table("Summary", ("Item", "Value", "Unit"), list(_summary_rows(handover))),
        table_of("Air", _air_columns(project), evaluation.consignments),
        table_of("Routes", route_columns(project), evaluation.routes),
        stops_table(handover),
        activities_table(handover),
        table_of("Flights", _flight_columns(project), evaluation.flights),
        *input_tables(project),
    ]


def _summary_rows(handover: Handover) -> Iterator[tuple[str, Cell, str]]:
    project, evaluation = handover.project, handover.evaluation
    figures = figures_of(evaluation)
    if handover.warning:
        yield "WARNING", handover.warning, ""
    yield "Project", project.name, ""
    yield "Plan", handover.plan_name, ""
    yield "Status", evaluation.status, ""
    if shortfall := shortfall_text(project, evaluation):
        yield "Caution", shortfall, ""
    for name, label in FIGURE_LABELS.items():
        yield label, Computed(figures[name], total_decimals(project, name)), total_unit(project, name)
    yield "Centers served", served_count(evaluation), f"of {len(project.centers):,}"
    yield "Goods", Computed(sum(evaluation.port_tonnes.values())), "t"
    yield "Routes", len(handover.plan.routes), ""
    yield "Flights", len(handover.plan.flights), ""
    yield "Hours count from", hour_zero(project), ""
    if project.departure and any(site.time_zone for site in project.sites):
        yield "Clock", f"{project.departure.time_zone}, except in columns titled Local", ""
    yield "Road distances", distance_statement(project), ""
    if credits := data_credits(project):
        yield "Map data", credits, ""
    for assumption in assumptions(project):
        yield "Assumption", assumption.message, ""
    for fault in evaluation.faults:
        yield "Problem", fault.message, ""
    for remark in evaluation.remarks:
        yield "Remark", remark.message, ""
    if any(route.truck.driver for route in evaluation.routes):
        yield "Drivers' hours", PRESET_CAVEAT, ""


def _air_columns(project: Project) -> Columns[Consignment]:
    return {
        "Origin": lambda _: project.origin.name if project.origin else None,
        "Port ID": lambda air: air.gateway.port.id,
        "Port name": lambda air: air.gateway.port.name,
        "Centers": lambda air: round(air.centers, 6),
        "Trucks": lambda air: len(air.routes),
        "Goods (t)": lambda air: Computed(air.load.tonnes),
        "Port capacity (t)": lambda air: air.gateway.port.capacity_t,
        "Distance (km)": lambda air: Computed(air.gateway.km, 1),
        f"Cost ({project.currency})": lambda air: Computed(air.cost, 0),
        "CO2e (kg)": lambda air: Computed(air.co2_kg, 1),
        **time_columns(
            project, {"Landing": lambda air: air.gateway.landed_h, "Ready": lambda air: air.gateway.ready_h}
        ),
        **(_charge_columns(project) if project.services else {}),
    }


def _charge_columns(project: Project) -> Columns[Consignment]:
    return {
        "Service": lambda air: air.gateway.key,
        "Service capacity (t)": lambda air: air.gateway.service and air.gateway.service.capacity_t,
        **time_columns(project, {"Take-off": lambda air: air.gateway.take_off_h}),
        "Volume (m³)": lambda air: Computed(air.load.m3),
        "Actual weight (kg)": lambda air: air.charge and Computed(air.charge.actual_kg, 1),
        "Chargeable weight (kg)": lambda air: air.charge and Computed(air.charge.chargeable_kg, 1),
        "Break paid": lambda air: (
            air.charge and ("M" if air.charge.at_minimum else break_name(air.charge.break_kg))
        ),
        f"Rate ({project.currency}/kg)": lambda air: (
            air.charge.rate if air.charge and not air.charge.at_minimum else None
        ),
    }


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
