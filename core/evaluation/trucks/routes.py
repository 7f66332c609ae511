"""Driving one route: its activities, its terms and its faults."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from core.evaluation.air import gateway_of
from core.evaluation.results import RouteResult, StopResult
from core.evaluation.trucks import prices
from core.evaluation.trucks.legs import Leg, legs_of
from core.evaluation.trucks.rules import route_faults
from core.evaluation.trucks.timeline import Activity, departure_h, lay_out
from core.model import Load, Project, Route


def unknown_parts(project: Project, route: Route) -> list[str]:
    """What a route names that the project does not have."""
    unknown = [f'port "{route.port}"'] if route.port not in project.port_by_id else []
    if not unknown and gateway_of(project, route) is None:
        named = f'service "{route.service}"' if route.service else "a flight with no service"
        unknown.append(f"{named} to {project.port_by_id[route.port].label}")
    unknown += [f'truck type "{route.truck}"'] if route.truck not in project.truck_by_id else []
    return unknown + [f'center "{stop}"' for stop in route.stops if stop not in project.center_by_id]


def drive(
    project: Project, route: Route, index: int, drone_h: Mapping[str, float], legs: Sequence[Leg] = ()
) -> RouteResult:
    """Judge a route that has stops and no unknown parts. `drone_h` is each scene's longest flight."""
    gateway, truck = gateway_of(project, route), project.truck_by_id[route.truck]
    assert gateway is not None
    legs = legs or legs_of(project, [route])[0]
    activities = lay_out(project, route, legs, gateway.ready_h)
    stops = tuple(_stops(project, route, legs, activities, drone_h))
    km = tonne_km = 0.0
    for stop in stops:
        km += stop.leg_km
        tonne_km += km * stop.load.tonnes
    km += sum(leg.km for leg in legs[len(stops) :])
    result = RouteResult(
        index=index,
        route=route,
        gateway=gateway,
        truck=truck,
        legs=tuple(legs),
        activities=tuple(activities),
        stops=stops,
        load=Load.total(stop.load for stop in stops),
        km=km,
        truck_cost=prices.truck_cost(truck, km, activities[-1].end_h - departure_h(activities)),
        truck_co2_kg=prices.truck_co2_kg(truck, km, tonne_km),
    )
    faults = tuple(route_faults(project, result))
    return replace(result, faults=faults) if faults else result


def drive_all(project: Project, routes: Sequence[Route], drone_h: Mapping[str, float]) -> list[RouteResult]:
    legs = legs_of(project, routes) if routes else []
    return [drive(project, route, index, drone_h, legs[index]) for index, route in enumerate(routes)]


def _stops(
    project: Project,
    route: Route,
    legs: Sequence[Leg],
    activities: Sequence[Activity],
    drone_h: Mapping[str, float],
) -> Iterator[StopResult]:
    leave_h = {each.leg: each.start_h for each in reversed(activities) if each.kind == "drive"}
    for unloading in (activity for activity in activities if activity.kind == "unload"):
        center = project.center_by_id[route.stops[unloading.leg]]
        delivery_h = unloading.end_h + drone_h.get(center.scene or "", 0.0)  # (10)
        yield StopResult(
            center=center,
            share=route.share(unloading.leg),
            load=center.load * route.share(unloading.leg),
            leg_km=legs[unloading.leg].km,
            wait_h=route.waits_h[unloading.leg] if route.waits_h else 0.0,
            leave_h=leave_h[unloading.leg],
            arrival_h=unloading.start_h,
            unloaded_h=unloading.end_h,
            delivery_h=delivery_h,
            satisfaction=prices.satisfaction(center, delivery_h),
        )
