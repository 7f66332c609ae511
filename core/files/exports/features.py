"""A plan as points and lines on the globe, which GeoJSON and KML share."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from core.evaluation import FlightResult, RouteResult
from core.evaluation.itinerary import breaks_and_rests, time_zones_of
from core.evaluation.operations_wording import paid_text
from core.files.exports.figures import drone_number
from core.files.exports.handover import Handover
from core.files.exports.pauses import place_with_town, position_of
from core.files.palette import LIGHT_GRADES, route_color
from core.geography.courses import route_legs
from core.geometry.anchoring import SceneFrame
from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_path, wrap_longitude
from core.geometry.ground import above_ground_m, hover_point, turning_heights
from core.model import Center, InputError, Origin, Project, Scene, Site
from core.model.opening_text import opening_hours_text

DEGREE_DECIMALS, METER_DECIMALS = 8, 3  # a millimeter
NEUTRAL_COLOR, PORT_COLOR, FLIGHT_COLOR, UNSERVED_COLOR = "#7A8794", "#1F3A56", "#D55E00", LIGHT_GRADES.bad

Position = list[float]
"""Longitude and latitude. In a scene, then the heights above the ground and, if known, above sea level."""
ABOVE_GROUND, ABOVE_SEA = 2, 3
Facts = dict[str, Any]


@dataclass(frozen=True)
class Feature:
    """Either a `point` or `lines`."""

    kind: str
    name: str
    color: str
    properties: Mapping[str, str | float | None]
    point: Position | None = None
    lines: list[list[Position]] | None = None


def features(handover: Handover) -> list[Feature]:
    project = handover.project
    if project.on_plane:
        raise InputError("This project lies on a plane, not on the globe, so it has no map file.")
    routes = [_route(project, result) for result in handover.evaluation.routes]
    pauses = [pause for result in handover.evaluation.routes for pause in _pauses(project, result)]
    return [*_sites(handover), *_air_legs(handover), *routes, *pauses, *_flights(handover)]


def unplaced_notices(handover: Handover) -> list[str]:
    flown = {result.flight.scene for result in handover.evaluation.flights}
    return [
        f"The flights in {scene.label} are left out: the scene has no anchor to place it on the globe."
        for scene in handover.project.scenes
        if scene.id in flown and scene.anchor is None
    ]


def split_at_date_line(line: Floats) -> list[list[Position]]:
    """Parts that each stay within ±180°. Uncut, a line would be drawn the long way around the world."""
    line = np.column_stack([wrap_longitude(line[:, 0]), line[:, 1:]])
    parts = [[line[0]]]
    for a, b in pairwise(line):
        if abs(b[0] - a[0]) > 180:
            edge = math.copysign(180, a[0])
            span = b[0] + 2 * edge - a[0]
            crossing = (a + (b - a) * ((edge - a[0]) / span if span else 0))[1:]
            parts[-1].append(np.array([edge, *crossing]))
            parts.append([np.array([-edge, *crossing])])
        parts[-1].append(b)
    return [np.round(part, DEGREE_DECIMALS).tolist() for part in parts]


def _at(place: Site | Origin) -> Position:
    return [place.lon, place.lat]


def _times(project: Project, name: str, hour: float, time_zone: str | None) -> Facts:
    moment = project.departure.clock(hour, time_zone) if project.departure else None
    clock = {f"{name}_time": moment.isoformat()} if moment else {}
    return {f"{name}_h": hour, **clock}


def _sites(handover: Handover) -> Iterator[Feature]:
    project, evaluation = handover.project, handover.evaluation
    if project.origin:
        yield Feature("origin", project.origin.name or "Origin", PORT_COLOR, {}, _at(project.origin))
    for port in project.ports:
        facts: Facts = {
            "id": port.id,
            "load_t": evaluation.port_tonnes[port.id],
            "capacity_t": port.capacity_t,
        }
        facts |= _given(port, "time_zone") | _door(port) | ({} if port.in_use else {"in_use": "no"})
        yield Feature("port", port.label, PORT_COLOR if port.in_use else NEUTRAL_COLOR, facts, _at(port))
    visits: dict[str, list[tuple[RouteResult, int]]] = {}
    for route in evaluation.routes:
        for place, stop in enumerate(route.stops):
            visits.setdefault(stop.center.id, []).append((route, place))
    for center in project.centers:
        yield from _center(project, center, visits.get(center.id, []))


def _center(project: Project, center: Center, visits: list[tuple[RouteResult, int]]) -> Iterator[Feature]:
    """A point for each visit, or one if there is none."""
    facts: Facts = {"id": center.id, "demand_t": center.demand_t}
    facts |= _given(center, "volume_m3", "pallets", "address", "note", "time_zone") | _door(center)
    if not visits:
        yield Feature("center", center.label, UNSERVED_COLOR, facts, _at(center))
    for route, place in visits:
        stop = route.stops[place]
        visit = {"route": route.index + 1, "stop": place + 1, "satisfaction": stop.satisfaction}
        visit |= {} if stop.share == 1 else {"share": stop.share, "load_t": stop.load.tonnes}
        times = _times(project, "delivery", stop.delivery_h, time_zones_of(project, route)[place + 1])
        yield Feature("center", center.label, route_color(route.index), facts | visit | times, _at(center))


def _given(item: object, *names: str) -> Facts:
    return {name: value for name in names if (value := getattr(item, name))}


def _door(site: Site) -> Facts:
    return {} if site.open is None else {"open": opening_hours_text(site.open)}


def _pauses(project: Project, result: RouteResult) -> Iterator[Feature]:
    for step in breaks_and_rests(project, result):
        kind, place = step.activity.kind, place_with_town(project, result, step)
        facts: Facts = {"route": result.index + 1, "hours": step.activity.hours, "place": place}
        facts |= _times(project, "start", step.activity.start_h, step.time_zone)
        point = position_of(project, result, step).round(DEGREE_DECIMALS).tolist()
        yield Feature(kind, f"Route {result.index + 1}: {kind}", route_color(result.index), facts, point)


def _air_legs(handover: Handover) -> Iterator[Feature]:
    if (origin := handover.project.origin) is None:
        return
    for air in handover.evaluation.consignments:
        figures: Facts = {
            "load_t": air.load.tonnes,
            "km": air.gateway.km,
            "cost": air.cost,
            "co2_kg": air.co2_kg,
        }
        if charge := air.charge:
            figures |= {"service": air.gateway.key, "break_paid": paid_text(charge)}
            figures |= {"actual_kg": charge.actual_kg, "chargeable_kg": charge.chargeable_kg}
        lines = split_at_date_line(great_circle_path(_at(origin), _at(air.gateway.port)))
        name = f"{origin.name or 'Origin'} to {air.gateway.label}"
        yield Feature("air", name, NEUTRAL_COLOR, {"port": air.gateway.port.id, **figures}, lines=lines)


def _route(project: Project, result: RouteResult) -> Feature:
    first, *others = route_legs(project, result.route)
    properties: Facts = {
        "route": result.index + 1,
        "port": result.port.id,
        "truck": result.truck.id,
        "stops": len(result.stops),
        "load_t": result.load_t,
        "km": result.km,
        "cost": result.truck_cost,
        "co2_kg": result.truck_co2_kg,
        **_times(project, "departure", result.departure_h, result.port.time_zone),
        **_times(project, "end", result.end_h, result.port.time_zone),
        **_given(result.route, "service"),
        **_given(result.load, "m3", "pallets"),
    }
    lines = split_at_date_line(np.concatenate([first, *(leg[1:] for leg in others)]))
    return Feature("route", f"Route {result.index + 1}", route_color(result.index), properties, lines=lines)


def _flights(handover: Handover) -> Iterator[Feature]:
    for scene in handover.project.scenes:
        if scene.anchor is None:
            continue
        frame = SceneFrame(scene.anchor)
        positions = [scene.pad, *(customer.position for customer in scene.customers)]
        pad, *places = _placed(
            scene, frame, np.array([hover_point(scene, each) for each in positions])
        ).tolist()
        yield Feature("pad", f"Pad in {scene.label}", PORT_COLOR, {"scene": scene.id}, pad)
        for customer, place in zip(scene.customers, places, strict=True):
            facts: dict[str, str | float] = {
                "scene": scene.id,
                "id": customer.id,
                "parcel_kg": customer.parcel_kg,
            }
            yield Feature("customer", customer.id, FLIGHT_COLOR, facts, place)
        for result in (result for result in handover.evaluation.flights if result.flight.scene == scene.id):
            yield _flight(scene, frame, result)


def _flight(scene: Scene, frame: SceneFrame, result: FlightResult) -> Feature:
    properties: dict[str, str | float | None] = {
        "scene": scene.id,
        "customer": result.flight.customer,
        "length_m": result.length_m,
        "flight_s": result.seconds,
        "sortie_s": result.sortie.whole_s,
        "charge_left": result.sortie.charge_left,
        "drone": drone_number(scene, result),
        "start_s": result.flight.start_s,
        "problems": "; ".join(map(str, result.faults)) or None,
    }
    points = np.array(result.flight.points, dtype=float)
    if scene.terrain and scene.terrain.base_m is None:  # heights above the ground change along a straight leg
        legs = (a + turning_heights(scene, a, b)[0][1:, None] * (b - a) for a, b in pairwise(points))
        points = np.concatenate([points[:1], *legs])
    lines = split_at_date_line(_placed(scene, frame, points))
    return Feature(
        "flight", f"{scene.label} to {result.flight.customer}", FLIGHT_COLOR, properties, lines=lines
    )


def _placed(scene: Scene, frame: SceneFrame, points: Floats) -> Floats:
    heights = [above_ground_m(scene, points)]
    if scene.terrain and scene.terrain.base_m is not None:
        heights.append(points[:, 2] + scene.terrain.base_m)
    return np.column_stack(
        [*frame.to_globe(points[:, 0], points[:, 1]), *np.round(heights, METER_DECIMALS)]
    ).round(DEGREE_DECIMALS)
