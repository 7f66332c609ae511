"""Judging a whole plan. This is the one plain statement of the model; every search answers to it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.evaluation.air import Consignment
from core.evaluation.drones.deliveries import customers_left_out, drone_hours, fly_all
from core.evaluation.faults import Fault, Rule, route_subject
from core.evaluation.outdating import has_new_faults, stale_totals
from core.evaluation.results import Evaluation, FlightResult, RouteResult
from core.evaluation.reuse import Judged, differs_only_in_record, has_same_data, unchanged_routes
from core.evaluation.score import prices_of
from core.evaluation.trucks.drivers import driver_remarks
from core.evaluation.trucks.fleet import consignments_of, fleet_faults, port_loads
from core.evaluation.trucks.legs import legs_of
from core.evaluation.trucks.routes import drive, unknown_parts
from core.evaluation.trucks.visits import WHOLE, centers_left_out, shares_by_center, visit_faults
from core.model import Plan, Project, Totals
from core.model.memo import per_object

UNKNOWN_PART = Rule("unknown_part", "names {parts}, which the project does not have")
NO_STOPS = Rule("no_stops", "has no stops")


def evaluate(project: Project, plan: Plan) -> Evaluation:
    """The plan's totals, schedule and faults under the project as it is now."""
    return _evaluate(project, plan, {})


def reevaluate(project: Project, plan: Plan, earlier: Judged | None) -> Judged:
    """Gives what `evaluate` gives, but drives only the routes that have changed since `earlier`."""
    if earlier and has_same_data(project, earlier.project):
        project = earlier.project  # much has been worked out for it already
    if earlier and differs_only_in_record(project, plan, earlier):
        return Judged(project, plan, _against_record(project, plan, earlier.evaluation))
    known = unchanged_routes(project, plan, earlier) if earlier else {}
    return Judged(project, plan, _evaluate(project, plan, known))


def _evaluate(project: Project, plan: Plan, known: Mapping[int, RouteResult]) -> Evaluation:
    flights, flight_faults = fly_all(project, plan)
    routes, route_faults = _drive_all(project, plan, known)
    consignments = consignments_of(project, routes)
    loads, is_whole = port_loads(project, consignments), len(routes) == len(plan.routes)
    shares = _shares_in(plan) if is_whole else shares_by_center(result.route for result in routes)
    short = tuple(centers_left_out(project, plan, shares))
    totals = _totals(project, consignments, routes, flights)
    broken = (
        *route_faults,
        *visit_faults(project, shares),
        *fleet_faults(project, routes, consignments),
        *flight_faults,
    )
    left_out = (*short, *customers_left_out(project, plan))
    remarks = tuple(remark for result in routes if result.truck.driver for remark in driver_remarks(result))
    served = len(project.centers) - len(short)
    judged = Evaluation(
        totals, consignments, routes, flights, loads, broken, left_out, (), False, remarks, served
    )
    return _against_record(project, plan, judged)


def _against_record(project: Project, plan: Plan, judged: Evaluation) -> Evaluation:
    """With what has changed since the plan was saved."""
    stale, broken = tuple(stale_totals(project, plan.totals, judged.totals)), judged.broken_rules
    names_deleted = len(judged.flights) < len(plan.flights) or any(f.rule is UNKNOWN_PART for f in broken)
    outdated = bool(stale) or names_deleted or has_new_faults(plan, broken + judged.left_out)
    return replace(judged, stale_totals=stale, outdated=outdated)


@per_object
def _shares_in(plan: Plan) -> Mapping[str, Sequence[float]]:
    stops = [stop for route in plan.routes for stop in route.stops]
    whole = dict.fromkeys(stops, WHOLE)
    is_plain = len(whole) == len(stops) and not any(route.shares for route in plan.routes)
    return whole if is_plain else shares_by_center(plan.routes)


def stamped(project: Project, plan: Plan) -> Plan:
    """The plan with its totals and faults as of now, so that later changes to the project show."""
    return with_record_of(plan, evaluate(project, plan))


def with_record_of(plan: Plan, evaluation: Evaluation) -> Plan:
    faults = (*evaluation.broken_rules, *evaluation.left_out)
    return plan.replace(
        totals=evaluation.totals,
        known_faults=[fault.message for fault in faults],
        fault_records=[fault.record for fault in faults],
    )


def _drive_all(
    project: Project, plan: Plan, known: Mapping[int, RouteResult]
) -> tuple[tuple[RouteResult, ...], list[Fault]]:
    faults: list[Fault] = []
    results, drone_h = [], drone_hours(project, plan.flights)
    drivable = {
        i: r
        for i, r in enumerate(plan.routes)
        if i not in known and r.stops and not unknown_parts(project, r)
    }
    legs = dict(zip(drivable, legs_of(project, list(drivable.values())), strict=True))
    for index, route in enumerate(plan.routes):
        if index in known or index in drivable:
            results.append(known.get(index) or drive(project, route, index, drone_h, legs[index]))
            faults += results[-1].faults
        elif unknown := unknown_parts(project, route):
            faults.append(UNKNOWN_PART.broken_by(route_subject(index), parts=", ".join(unknown)))
        else:
            faults.append(NO_STOPS.broken_by(route_subject(index)))
    return tuple(results), faults


def _totals(
    project: Project,
    consignments: Sequence[Consignment],
    routes: Sequence[RouteResult],
    flights: Sequence[FlightResult],
) -> Totals:
    terms = {
        "air_cost": sum(consignment.cost for consignment in consignments),
        "air_co2_kg": sum(consignment.co2_kg for consignment in consignments),
        "truck_cost": sum(result.truck_cost for result in routes),
        "truck_co2_kg": sum(result.truck_co2_kg for result in routes),
        "satisfaction": sum(result.satisfaction for result in routes),
        "flight_s": sum(r.seconds for r in flights if r.flight.scene in project.used_scene_ids),
    }
    return Totals(
        **terms, truck_km=sum(result.km for result in routes), score=prices_of(project).score(terms)
    )
