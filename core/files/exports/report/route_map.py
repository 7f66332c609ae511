"""Maps of the whole plan and of single routes."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from core.evaluation import RouteResult
from core.evaluation.itinerary import breaks_and_rests
from core.files.exports.handover import Handover
from core.files.exports.pauses import position_of
from core.files.exports.report.layout import ALERT, FLIGHT, MUTED, NAVY, WHITE, TextStyle
from core.files.exports.report.map_sheet import MapSheet
from core.files.exports.report.pen import Pen
from core.files.palette import LIGHT_MAP, route_color
from core.geography.backdrop import whereabouts
from core.geography.courses import route_legs
from core.geometry.globe import great_circle_path
from core.geometry.lines import cut_to
from core.geometry.mercator import Window
from core.geometry.roads import positions_of
from core.geometry.scene_plan import scene_plan
from core.model import Port, Project, Site

LAND = LIGHT_MAP.land
MOST_LABELED_CENTERS, MOST_BOLD_PORTS = 120, 20
LEAST_SCENE = 10  # points across; a smaller scene would hide under its center's dot


def draw_plan(handover: Handover, pen: Pen) -> None:
    project, routes = handover.project, handover.evaluation.routes
    legs = [(result.index, leg) for result in routes for leg in route_legs(project, result.route)]
    view = MapSheet(
        pen, np.concatenate([positions_of(project.sites), *(leg for _, leg in legs)]), project.on_plane
    )
    view.draw_ground()
    _draw_scenes(view, project)
    if project.origin and not project.on_plane:
        for port in dict.fromkeys(result.port for result in routes):
            path = great_circle_path((project.origin.lon, project.origin.lat), (port.lon, port.lat))
            view.draw_line(path, MUTED, 0.5, dashed=True)
    sparse = len(project.centers) <= MOST_LABELED_CENTERS
    for index, leg in legs:
        view.draw_line(leg, route_color(index), 1.3 if sparse else 0.6)
        if sparse:
            view.draw_arrows(leg, route_color(index), 2.8)
    colors = {stop: route_color(result.index) for result in routes for stop in result.route.stops}
    radius, places = 2.8 if sparse else 1.8, view.place(positions_of(project.centers)).tolist()
    for center, (x, y) in zip(project.centers, places, strict=True):
        pen.dot(x, y, radius, colors.get(center.id, WHITE), WHITE if center.id in colors else ALERT)
        if sparse:
            pen.reserve(x, y, radius)
    _draw_ports(pen, view, project.ports)
    for center, (x, y) in zip(project.centers, places, strict=True):
        if sparse:
            town = "" if center.name else _town_of(project, center)
            if not (town and pen.label(x, y, f"{center.id} · {town}")):
                pen.label(x, y, center.label)
    view.finish()


def draw_route(project: Project, result: RouteResult, pen: Pen) -> None:
    legs, color = route_legs(project, result.route), route_color(result.index)
    view = MapSheet(pen, np.concatenate(legs), project.on_plane)
    view.draw_ground()
    _draw_scenes(view, project)
    for number, leg in enumerate(legs):
        way_back = number == len(result.stops)
        view.draw_line(leg, color, 1 if way_back else 1.8, dashed=way_back)
        view.draw_arrows(leg, color, 2.8 if way_back else 3.8)
    _draw_pauses(pen, view, project, result)
    places = view.place(positions_of(stop.center for stop in result.stops)).tolist()
    for number, (x, y) in enumerate(places, 1):
        pen.dot(x, y, 6, WHITE, color)
        pen.text(x, y - 2.4, str(number), TextStyle(6.5, bold=True), align=0.5)
        pen.reserve(x, y, 6)
    _draw_ports(pen, view, [result.port])
    for stop, (x, y) in zip(result.stops, places, strict=True):
        if name := stop.center.name or _town_of(project, stop.center):  # an id would look like a number
            pen.label(x, y, name, gap=8)
    view.finish()


def _draw_pauses(pen: Pen, view: MapSheet, project: Project, result: RouteResult) -> None:
    """B for a break and R for a rest. One at a site would hide under its number."""
    for step in breaks_and_rests(project, result):
        if step.site is None:
            ((x, y),) = view.place(position_of(project, result, step)[None]).tolist()
            pen.box(x - 4, y - 4, 8, 8, WHITE, MUTED)
            pen.text(x, y - 2, step.activity.kind[0].upper(), TextStyle(5.5, MUTED, bold=True), align=0.5)
            pen.reserve(x, y, 4)


def _draw_ports(pen: Pen, view: MapSheet, ports: Sequence[Port]) -> None:
    places = view.place(positions_of(ports)).tolist()
    for port, (x, y) in zip(ports, places, strict=True):
        pen.box(x - 4, y - 4, 8, 8, *(NAVY, WHITE) if port.in_use else (WHITE, MUTED))
        pen.reserve(x, y, 4)
    for port, (x, y) in zip(ports, places, strict=True):
        name = port.label + " (off)" * (not port.in_use)
        pen.label(x, y, name, gap=7, bold=port.in_use and len(ports) <= MOST_BOLD_PORTS)


def _draw_scenes(view: MapSheet, project: Project) -> None:
    for scene in () if project.on_plane else project.scenes:
        if scene.anchor and scene.width_m / 1000 * view.points_per_km >= LEAST_SCENE:
            corner, plan = view.to_world((scene.anchor.lon, scene.anchor.lat)), scene_plan(scene)
            window = Window(*np.subtract(view.window, np.tile(corner, 2)))
            for shapes, fill, edge in (
                (plan.hills, LIGHT_MAP.hill, ""),
                (plan.buildings, LIGHT_MAP.building, ""),
                (plan.zones, "", LIGHT_MAP.zone),
                (plan.outline, "", FLIGHT),
            ):
                for _, rings in groupby(cut_to(window, shapes), key=lambda piece: piece[0]):
                    view.pen.rings((view.to_page(ring + corner) for _, ring in rings), fill, edge)


def _town_of(project: Project, site: Site) -> str:
    return "" if project.on_plane else whereabouts(site.lon, site.lat)
