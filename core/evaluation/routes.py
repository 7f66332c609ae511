"""Driving one route: its schedule, its terms and its rules."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from core.evaluation import terms
from core.evaluation.results import Fault, Ref, RouteResult, StopResult
from core.evaluation.terms import TOLERANCE
from core.evaluation.wording import amount
from core.geometry.roads import roads_of
from core.model import Project, Route


def unknown_parts(project: Project, route: Route) -> list[str]:
    """What a route names that the project does not have."""
    unknown = [f'port "{route.port}"'] if route.port not in project.port_by_id else []
    unknown += [f'truck type "{route.truck}"'] if route.truck not in project.truck_by_id else []
    return unknown + [f'center "{stop}"' for stop in route.stops if stop not in project.center_by_id]


def drive(project: Project, route: Route, index: int, drone_h: Mapping[str, float]) -> RouteResult:
    """Judge a route that has stops and no unknown parts. `drone_h` is each scene's longest flight."""
    port, truck = project.port_by_id[route.port], project.truck_by_id[route.truck]
    leg_km, leg_h, road_faults = _legs(project, route, index)
    air_km = terms.air_km(project, port)
    clock = ready_h = terms.ready_h(project, port)
    stops, km, tonne_km = [], 0.0, 0.0
    for leg, stop in enumerate(route.stops):
        center, wait_h = project.center_by_id[stop], route.waits_h[leg] if route.waits_h else 0.0
        leave_h = clock + wait_h
        arrival_h = leave_h + leg_h[leg]
        clock = arrival_h + center.unload_h
        delivery_h = clock + drone_h.get(center.scene or "", 0.0)
        satisfaction = terms.satisfaction(center, delivery_h)
        stops.append(
            StopResult(center, leg_km[leg], wait_h, leave_h, arrival_h, clock, delivery_h, satisfaction)
        )
        km += leg_km[leg]
        tonne_km += km * center.demand_t
    if project.rules.return_to_port:
        km, clock = km + leg_km[-1], clock + leg_h[-1]
    demands = [stop.center.demand_t for stop in stops]
    result = RouteResult(
        index=index,
        route=route,
        port=port,
        truck=truck,
        stops=tuple(stops),
        load_t=sum(demands),
        km=km,
        air_km=air_km,
        air_cost=sum(terms.air_cost(project.air, air_km, tonnes) for tonnes in demands),
        air_co2_kg=sum(terms.air_co2_kg(project.air, air_km, tonnes) for tonnes in demands),
        truck_cost=truck.fixed_cost + km * truck.cost_per_km,  # L1 (3)
        truck_co2_kg=(tonne_km * truck.co2_g_per_tkm + km * truck.co2_g_per_km) / 1000,  # L2 (4)
        landed_h=ready_h - port.handling_h,
        ready_h=ready_h,
        end_h=clock,
        faults=(),
    )
    return replace(result, faults=(*road_faults, *_broken_rules(project, result)))


def _legs(project: Project, route: Route, index: int) -> tuple[list[float], list[float], list[Fault]]:
    """The km and hours of each leg. One with no road is a fault, and is estimated to keep totals finite."""
    roads, port_row = roads_of(project), project.port_row[route.port]
    rows = [port_row, *(project.center_row[stop] for stop in route.stops)]
    rows += [port_row] if project.rules.return_to_port else []
    starts, ends = np.array(rows[:-1]), np.array(rows[1:])
    km = roads.km(starts, ends)
    missing = np.isnan(km)
    faults = [
        Fault(
            f"Route {index + 1} has no road from {project.sites[start].label} to {project.sites[end].label}",
            Ref("route", index),
        )
        for start, end in zip(starts[missing], ends[missing], strict=True)
    ]
    if faults:
        km = np.where(missing, roads.guessed_km(starts, ends), km)
    hours = km / project.truck_by_id[route.truck].speed_kmh
    if (measured := roads.measured_hours(starts, ends)) is not None:
        hours = np.where(np.isnan(measured), hours, measured)
    return km.tolist(), hours.tolist(), faults


def _broken_rules(project: Project, result: RouteResult) -> Iterator[Fault]:
    name, about, truck = f"Route {result.index + 1}", Ref("route", result.index), result.truck
    if (over := result.load_t - truck.capacity_t) > TOLERANCE:
        yield Fault(f"{name} is {amount(over)} t over its truck's {amount(truck.capacity_t)} t", about)
    if truck.max_route_h is not None and (over := result.duration_h - truck.max_route_h) > TOLERANCE:
        yield Fault(f"{name} is {amount(over)} h over its {amount(truck.max_route_h)} h shift", about)
    waits = [stop.wait_h for stop in result.stops]
    if min(waits) < -TOLERANCE:
        yield Fault(f"{name} has a negative wait", about)
    if max(waits) > TOLERANCE and not project.rules.allow_waiting:
        yield Fault(f"{name} waits {amount(sum(waits))} h, but waiting is not allowed", about)
    for stop in result.stops:
        if project.rules.hard_windows and (window := stop.center.acceptable_h):
            early, late = window[0] - stop.delivery_h, stop.delivery_h - window[1]
            if max(early, late) > TOLERANCE:
                yield Fault(
                    f"Center {stop.center.label} is served {amount(max(early, late))} h "
                    f"{'before' if early > late else 'after'} its acceptable window",
                    Ref("center", stop.center.id),
                )
