"""The routes, their stops and their activities as tables."""

from collections.abc import Callable, Sequence

from core.evaluation import RouteResult, StopResult
from core.evaluation.itinerary import Step, steps_of, time_zones_of
from core.evaluation.operations_wording import miss_text, place_text
from core.evaluation.wording import ACTIVITY_NAMES
from core.files.exports.cells import Cell, Columns, Computed, Table, clock, time_columns
from core.files.exports.handover import Handover
from core.files.pause_text import pauses_text
from core.model import Project, Route
from core.model.fields import CENTER_FIELDS, FieldSpec


def route_columns(project: Project) -> Columns[RouteResult]:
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
        **time_columns(project, {"Departure": lambda r: r.departure_h, "End": lambda r: r.end_h}),
        "Problems": lambda route: "; ".join(map(str, route.faults)),
        "Service": lambda route: route.route.service,
        "Volume (m³)": lambda route: Computed(route.load.m3),
        "Pallets": lambda route: Computed(route.load.pallets, 1),
        "Driving (h)": lambda route: Computed(route.hours_of("drive")),
        "Breaks and rests (h)": lambda route: Computed(route.hours_of("break", "rest")),
    }


def stops_table(handover: Handover) -> Table:
    """It holds the routes as saved, and so imports again. One that names a deleted site has no results."""
    project, rows = handover.project, []
    judged = {result.index: result for result in handover.evaluation.routes}
    results, further = _stop_columns(project), _further_saved_columns(handover.plan.routes)
    local = _local_columns(project)
    for index, route in enumerate(handover.plan.routes):
        zones = time_zones_of(project, result) if (result := judged.get(index)) else []
        for place, stop in enumerate(route.stops):
            center = project.center_by_id.get(stop)
            row: list[Cell] = [index + 1, route.port, route.truck, place + 1, stop]
            row += [center.name if center else None, route.waits_h[place] if route.waits_h else None]
            row += ["yes" if route.locked else "no", result.port.name if result else None]
            row += [cell(result.stops[place]) if result else None for cell in results.values()]
            row += [cell((route, place)) for cell in further.values()]
            rows.append(
                row
                + [
                    cell((result.stops[place], zones[place + 1])) if result else None
                    for cell in local.values()
                ]
            )
    saved = ("Route", "Port ID", "Truck", "Stop", "Center ID", "Center name", "Wait (h)", "Locked")
    return Table("Stops", (*saved, "Port name", *results, *further, *local), rows)


def _stop_columns(project: Project) -> Columns[StopResult]:
    def edge(spec: FieldSpec) -> Callable[[StopResult], float | None]:
        return lambda stop: spec.value(stop.center)

    return {
        "Demand (t)": lambda stop: stop.load.tonnes,
        "Leg (km)": lambda stop: Computed(stop.leg_km, 1),
        **time_columns(project, {"Arrival": lambda s: s.arrival_h, "Delivery": lambda s: s.delivery_h}),
        "Satisfaction": lambda stop: Computed(stop.satisfaction),
        "Early or late": miss_text,
        **time_columns(project, {spec.label: edge(spec) for spec in CENTER_FIELDS if spec.holds == "moment"}),
        "Volume (m³)": lambda stop: Computed(stop.load.m3),
        "Pallets": lambda stop: Computed(stop.load.pallets, 1),
        "Address": lambda stop: stop.center.address,
        "Note": lambda stop: stop.center.note,
    }


def _local_columns(project: Project) -> Columns[tuple[StopResult, str | None]]:
    """The other times are on the clock of take-off, which a customer abroad has no use for."""
    if project.departure is None or not any(site.time_zone for site in project.sites):
        return {}
    return {
        "Local arrival": lambda at: clock(project, at[0].arrival_h, at[1]),
        "Local delivery": lambda at: clock(project, at[0].delivery_h, at[1]),
        "Time zone": lambda at: at[1],
    }


def _further_saved_columns(routes: Sequence[Route]) -> Columns[tuple[Route, int]]:
    """Those that some route needs. Each takes a route and a place in it."""

    def way_back(route: Route, place: int) -> str:
        return pauses_text(route, place + 1) if place + 1 == len(route.stops) else ""

    columns: dict[str, Columns[tuple[Route, int]]] = {
        "service": {"Service": lambda at: at[0].service},
        "shares": {"Share": lambda at: at[0].shares[at[1]] if at[0].shares else None},
        "pauses": {"Pauses": lambda at: pauses_text(*at), "Pauses on the way back": lambda at: way_back(*at)},
        "locked_stops": {"Locked stops": lambda at: at[0].locked_stops},
    }
    needed = [key for key in columns if any(getattr(route, key) for route in routes)]
    return {title: cell for key in needed for title, cell in columns[key].items()}


def activities_table(handover: Handover) -> Table:
    project = handover.project
    local: Columns[Step] = {
        "Local start": lambda step: clock(project, step.activity.start_h, step.time_zone),
        "Local end": lambda step: clock(project, step.activity.end_h, step.time_zone),
        "Time zone": lambda step: step.time_zone,
    }
    columns: Columns[Step] = {
        "Activity": lambda step: ACTIVITY_NAMES[step.activity.kind],
        "Place": lambda step: (
            f"toward {step.goal.label}" if step.activity.kind == "drive" else place_text(step)
        ),
        **(local if project.departure else {}),
        "Duration (h)": lambda step: Computed(step.activity.hours),
        "Driven (km)": lambda step: Computed(step.km, 1) if step.activity.kind == "drive" else None,
        "Start (h)": lambda step: Computed(step.activity.start_h),
        "End (h)": lambda step: Computed(step.activity.end_h),
        "Leg": lambda step: step.activity.leg + 1,
    }
    rows = [
        [result.index + 1, *(cell(step) for cell in columns.values())]
        for result in handover.evaluation.routes
        for step in steps_of(project, result)
    ]
    return Table("Activities", ("Route", *columns), rows)
