"""The details that hovering over the map shows."""

from collections import Counter
from collections.abc import Iterator

from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.panels.map.pauses import Mark
from cbelog_gui.widgets.text import tooltip
from core.evaluation import Ref
from core.evaluation.air import air_km, gateways_at
from core.evaluation.itinerary import breaks_and_rests
from core.evaluation.operations_wording import activity_text, between_text, place_text
from core.evaluation.wording import amount, counted, load_text, time_text
from core.geography.backdrop import whereabouts
from core.model import Center, Port
from core.model.opening_text import opening_hours_text

MOST_FAULTS = 3


def details(drawing: Drawing, ref: Ref) -> str:
    project, evaluation = drawing.project, drawing.evaluation
    if ref.kind == "center":
        center = project.center_by_id[str(ref.key)]
        title, lines = f"Center {center.id} {center.name}", list(_of_center(drawing, center))
    elif ref.kind == "port":
        port = project.port_by_id[str(ref.key)]
        title, lines = f"Port {port.label}", list(_of_port(drawing, port))
    elif ref.kind == "route":
        title, lines = f"Route {int(ref.key) + 1}", list(_of_route(drawing, int(ref.key)))
    else:
        title, lines = f"Origin {drawing.places[-1].name}", [f"Goods take off at {time_text(project, 0)}"]
    faults = [f"⚠ {fault}" for fault in evaluation.faults if fault.about == ref] if evaluation else []
    return tooltip(*lines, *faults[:MOST_FAULTS], title=title.strip())


def pause_details(drawing: Drawing, mark: Mark) -> str:
    step = mark.step
    times = between_text(drawing.project, step.activity.start_h, step.activity.end_h, step.time_zone)
    return tooltip(times, place_text(step), title=f"Route {mark.route + 1}: {activity_text(step).lower()}")


def _door_of(site: Center | Port) -> str:
    return "" if site.open is None else f"Open: {opening_hours_text(site.open)}"


def _town_of(drawing: Drawing, site: Center | Port) -> Iterator[str]:
    town = "" if drawing.project.on_plane else whereabouts(site.lon, site.lat)
    if town and town not in site.name:
        yield town[0].upper() + town[1:]


def _of_center(drawing: Drawing, center: Center) -> Iterator[str]:
    project = drawing.project
    yield from _town_of(drawing, center)
    yield from (center.address, center.note, f"Demand {load_text(center.load)}", _door_of(center))
    for name, window in (("Expected", center.expected_h), ("Acceptable", center.acceptable_h)):
        if window:
            yield f"{name} {time_text(project, window[0], center)} to {time_text(project, window[1], center)}"
    for result in drawing.evaluation.routes if drawing.evaluation else ():
        if center.id in result.route.stops:
            stop = result.stops[place := result.route.stops.index(center.id)]
            part = f", with {stop.share:.0%} of the load" * (stop.share < 1)
            yield f"Stop {place + 1} of route {result.index + 1}, from {result.port.label}{part}"
            delivered = time_text(project, stop.delivery_h, center)
            yield f"Delivered at {delivered}, {stop.satisfaction:.0%} satisfied"
    if project.departure and any(site.time_zone for site in project.sites):
        yield f"Times are local to {center.time_zone or project.departure.time_zone}"
    if center.scene:
        yield f"Drone scene {project.scene_by_id[center.scene].label} (double-click to open it)"


def _of_port(drawing: Drawing, port: Port) -> Iterator[str]:
    project, limit = (
        drawing.project,
        "no limit" if port.capacity_t is None else f"{amount(port.capacity_t)} t",
    )
    yield from _town_of(drawing, port)
    if drawing.evaluation:
        yield f"Takes in {amount(drawing.evaluation.port_tonnes[port.id])} t"
    yield from (f"Capacity: {limit}", _door_of(port))
    if project.origin:
        yield f"{air_km(project, port):,.0f} km by air"
    for gateway in gateways_at(project, port.id):
        by = f" from {gateway.key}" if gateway.service else ""
        ready = f"ready at {time_text(project, gateway.ready_h, port)}" if gateway.in_use else "switched off"
        yield f"Trucks{by} are {ready}"


def _of_route(drawing: Drawing, index: int) -> Iterator[str]:
    for result in drawing.evaluation.routes if drawing.evaluation else ():
        if result.index == index:
            yield f"From {result.gateway.label}, on truck {result.truck.id}{', locked' * result.route.locked}"
            yield f"{counted(len(result.stops), 'stop')}, {result.km:,.0f} km, {result.duration_h:,.1f} h"
            yield f"Load {load_text(result.load)} ({result.load_ratio:.0%})"
            kinds = Counter(step.activity.kind for step in breaks_and_rests(drawing.project, result))
            yield " and ".join(counted(count, kind) for kind, count in sorted(kinds.items()))
