"""Driving one route: its schedule, its terms and its rules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import repeat

from core.evaluation import terms
from core.evaluation.results import Fault, Ref, RouteResult, StopResult
from core.evaluation.terms import TOLERANCE
from core.evaluation.trucks.legs import Leg, legs_of
from core.evaluation.wording import amount
from core.model import Project, Route


def unknown_parts(project: Project, route: Route) -> list[str]:
    """What a route names that the project does not have."""
    unknown = [f'port "{route.port}"'] if route.port not in project.port_by_id else []
    unknown += [f'truck type "{route.truck}"'] if route.truck not in project.truck_by_id else []
    return unknown + [f'center "{stop}"' for stop in route.stops if stop not in project.center_by_id]


def drive(
    project: Project, route: Route, index: int, drone_h: Mapping[str, float], legs: Sequence[Leg] = ()
) -> RouteResult:
    """Judge a route that has stops and no unknown parts. `drone_h` is each scene's longest flight."""
    port, truck = project.port_by_id[route.port], project.truck_by_id[route.truck]
    legs = legs or legs_of(project, [route])[0]
    air_km = terms.air_km(project, port)
    clock = ready_h = terms.ready_h(project, port)
    stops, km, tonne_km = [], 0.0, 0.0
    for stop, leg, wait_h in zip(route.stops, legs, route.waits_h or repeat(0.0), strict=False):
        center = project.center_by_id[stop]
        leave_h = clock + wait_h
        arrival_h = leave_h + leg.hours
        clock = arrival_h + center.unload_h
        delivery_h = clock + drone_h.get(center.scene or "", 0.0)
        satisfaction = terms.satisfaction(center, delivery_h)
        stops.append(StopResult(center, leg.km, wait_h, leave_h, arrival_h, clock, delivery_h, satisfaction))
        km += leg.km
        tonne_km += km * center.demand_t
    if project.rules.return_to_port:
        km, clock = km + legs[-1].km, clock + legs[-1].hours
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
    faults = (*_missing_roads(project, index, legs), *_broken_rules(project, result))
    return replace(result, faults=faults) if faults else result


def _missing_roads(project: Project, index: int, legs: Sequence[Leg]) -> Iterator[Fault]:
    for leg in (leg for leg in legs if leg.missing):
        start, end = project.sites[leg.start].label, project.sites[leg.end].label
        yield Fault(f"Route {index + 1} has no road from {start} to {end}", Ref("route", index))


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
