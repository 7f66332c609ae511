"""Judging a whole plan. This is the one plain statement of the model; every search answers to it."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from core.evaluation.drones.flights import fly
from core.evaluation.results import Evaluation, Fault, FlightResult, Ref, RouteResult
from core.evaluation.score import prices_of
from core.evaluation.terms import TOLERANCE
from core.evaluation.trucks.legs import legs_of
from core.evaluation.trucks.routes import drive, unknown_parts
from core.evaluation.wording import TOTAL_LABELS, amount, counted
from core.geometry.clearance import path_length_m
from core.model import Flight, Plan, Project, Totals


def evaluate(project: Project, plan: Plan) -> Evaluation:
    """The plan's totals, schedule and faults under the project as it is now."""
    flights, flight_faults = _fly_all(project, plan)
    routes, route_faults = _drive_all(project, plan)
    port_tonnes = dict.fromkeys(project.port_by_id, 0.0)
    for result in routes:
        port_tonnes[result.port.id] += result.load_t
    totals = _totals(project, routes, flights)
    broken = (*route_faults, *_fleet_faults(project, routes, port_tonnes), *flight_faults)
    left_out = tuple(_left_out(project, plan, routes))
    stale = tuple(_stale_totals(plan.totals, totals))
    names_deleted = len(flights) < len(plan.flights) or any(unknown_parts(project, r) for r in plan.routes)
    # A fault that the plan was saved with is no sign that the project has changed since.
    new_faults = [fault.message for fault in (*broken, *left_out) if fault.message not in plan.known_faults]
    outdated = bool(stale or names_deleted or (plan.totals is not None and new_faults))
    return Evaluation(totals, routes, flights, port_tonnes, broken, left_out, stale, outdated)


def stamped(project: Project, plan: Plan) -> Plan:
    """The plan with its totals and faults as of now, so that later changes to the project show."""
    return with_record_of(plan, evaluate(project, plan))


def with_record_of(plan: Plan, evaluation: Evaluation) -> Plan:
    faults = [fault.message for fault in (*evaluation.broken_rules, *evaluation.left_out)]
    return plan.replace(totals=evaluation.totals, known_faults=faults)


def drone_hours(project: Project, flights: Iterable[Flight]) -> dict[str, float]:
    """Each scene's longest flight, which a delivery at its centers takes after unloading (10)."""
    longest: dict[str, float] = {}
    for flight in flights:
        if (scene := project.scene_by_id.get(flight.scene)) and scene.customer(flight.customer):
            hours = path_length_m(flight.points) / project.drone.speed_m_s / 3600
            longest[flight.scene] = max(longest.get(flight.scene, 0.0), hours)
    return longest


def _fly_all(project: Project, plan: Plan) -> tuple[tuple[FlightResult, ...], list[Fault]]:
    results, faults = [], []
    for flight in plan.flights:
        scene = project.scene_by_id.get(flight.scene)
        if scene is None or (customer := scene.customer(flight.customer)) is None:
            faults.append(
                Fault(
                    f'A flight goes to customer "{flight.customer}" in "{flight.scene}", who does not exist'
                )
            )
            continue
        results.append(fly(scene, customer, project.drone, flight))
        faults += results[-1].faults
    for (scene_id, customer_id), count in Counter((f.scene, f.customer) for f in plan.flights).items():
        if count > 1:
            about = Ref("customer", customer_id, scene_id)
            faults.append(Fault(f"Customer {customer_id} in {scene_id} has {count} flights", about))
    return tuple(results), faults


def _drive_all(project: Project, plan: Plan) -> tuple[tuple[RouteResult, ...], list[Fault]]:
    faults: list[Fault] = []
    results, drone_h = [], drone_hours(project, plan.flights)
    drivable = {i: r for i, r in enumerate(plan.routes) if r.stops and not unknown_parts(project, r)}
    legs = dict(zip(drivable, legs_of(project, list(drivable.values())), strict=True))
    for index, route in enumerate(plan.routes):
        if index in drivable:
            results.append(drive(project, route, index, drone_h, legs[index]))
            faults += results[-1].faults
        elif unknown := unknown_parts(project, route):
            message = f"Route {index + 1} names {', '.join(unknown)}, which the project does not have"
            faults.append(Fault(message, Ref("route", index)))
        else:
            faults.append(Fault(f"Route {index + 1} has no stops", Ref("route", index)))
    for stop, count in Counter(stop for result in results for stop in result.route.stops).items():
        if count > 1:
            label = project.center_by_id[stop].label
            faults.append(Fault(f"Center {label} is served {count} times", Ref("center", stop)))
    return tuple(results), faults


def _fleet_faults(
    project: Project, routes: Sequence[RouteResult], tonnes: dict[str, float]
) -> Iterator[Fault]:
    for port in project.ports:
        if port.capacity_t is not None and (over := tonnes[port.id] - port.capacity_t) > TOLERANCE:
            yield Fault(f"Port {port.label} is {amount(over)} t over its capacity", Ref("port", port.id))
    for (port_id, truck_id), used in Counter((r.port.id, r.truck.id) for r in routes).items():
        available = project.truck_by_id[truck_id].count_at(port_id)
        if available is not None and used > available:
            yield Fault(
                f"Port {project.port_by_id[port_id].label} sends {counted(used, 'truck')} of type "
                f"{truck_id}, but has {available}",
                Ref("port", port_id),
            )


def _left_out(project: Project, plan: Plan, routes: Sequence[RouteResult]) -> Iterator[Fault]:
    reasons = {(item.center, item.scene, item.customer): f": {item.reason}" for item in plan.unserved}
    served = {stop for result in routes for stop in result.route.stops}
    for center in project.centers:
        if center.id not in served:
            reason = reasons.get((center.id, None, None), "")
            yield Fault(f"Center {center.label} is not served{reason}", Ref("center", center.id))
    flown = {(flight.scene, flight.customer) for flight in plan.flights}
    for scene in project.scenes:
        for customer in scene.customers:
            if scene.id in project.used_scene_ids and (scene.id, customer.id) not in flown:
                reason = reasons.get((None, scene.id, customer.id), "")
                about = Ref("customer", customer.id, scene.id)
                yield Fault(f"Customer {customer.id} in {scene.label} has no flight{reason}", about)


def _totals(project: Project, routes: Sequence[RouteResult], flights: Sequence[FlightResult]) -> Totals:
    terms = {
        term: float(sum(getattr(result, term) for result in routes))
        for term in ("air_cost", "air_co2_kg", "truck_cost", "truck_co2_kg", "satisfaction")
    }
    terms["flight_s"] = float(sum(r.seconds for r in flights if r.flight.scene in project.used_scene_ids))
    return Totals(
        **terms, truck_km=sum(result.km for result in routes), score=prices_of(project).score(terms)
    )


def _stale_totals(stored: Totals | None, fresh: Totals) -> Iterator[Fault]:
    for name, label in TOTAL_LABELS.items():
        if stored is not None:
            then, now = getattr(stored, name), getattr(fresh, name)
            if not math.isclose(then, now, rel_tol=1e-6, abs_tol=TOLERANCE):
                yield Fault(f"{label} was {then:,.8g} when the plan was made, and is now {now:,.8g}")
