"""All the flights of a plan: who has none or too many, and how long a center's parcels take."""

from collections import Counter
from collections.abc import Iterable, Iterator

from core.evaluation.drones.fleet import fleet_faults
from core.evaluation.drones.flights import fly
from core.evaluation.faults import Fault, Ref, Rule, Subject, customer_subject
from core.evaluation.results import FlightResult, last_deliveries_s
from core.model import Flight, Plan, Project

UNKNOWN_CUSTOMER = Rule("unknown_customer", 'goes to customer "{customer}" in "{scene}", who does not exist')
MANY_FLIGHTS = Rule("many_flights", "has {amount} flights")
NO_FLIGHT = Rule("no_flight", "has no flight{reason}")


def fly_all(project: Project, plan: Plan) -> tuple[tuple[FlightResult, ...], list[Fault]]:
    results, faults = [], []
    for flight in plan.flights:
        scene = project.scene_by_id.get(flight.scene)
        if scene is None or (customer := scene.customer(flight.customer)) is None:
            faults.append(
                UNKNOWN_CUSTOMER.broken_by(Subject("A flight"), customer=flight.customer, scene=flight.scene)
            )
            continue
        results.append(fly(scene, customer, project.drone, flight))
        faults += results[-1].faults
    for (scene_id, customer_id), count in Counter((f.scene, f.customer) for f in plan.flights).items():
        if count > 1:
            subject = Subject(f"Customer {customer_id} in {scene_id}", Ref("customer", customer_id, scene_id))
            faults.append(MANY_FLIGHTS.broken_by(subject, count))
    return tuple(results), [*faults, *fleet_faults(project, results)]


def customers_left_out(project: Project, plan: Plan) -> Iterator[Fault]:
    reasons = {(item.scene, item.customer): f": {item.reason}" for item in plan.unserved}
    flown = {(flight.scene, flight.customer) for flight in plan.flights}
    for scene in (scene for scene in project.scenes if scene.id in project.used_scene_ids):
        for customer in scene.customers:
            if (scene.id, customer.id) not in flown:
                reason = reasons.get((scene.id, customer.id), "")
                yield NO_FLIGHT.broken_by(customer_subject(scene, customer), reason=reason)


def flown(project: Project, flights: Iterable[Flight]) -> Iterator[FlightResult]:
    """The flights whose customers exist."""
    for flight in flights:
        if (scene := project.scene_by_id.get(flight.scene)) and (customer := scene.customer(flight.customer)):
            yield fly(scene, customer, project.drone, flight)


def drone_hours(project: Project, flights: Iterable[Flight]) -> dict[str, float]:
    """By scene, how long after unloading its last parcel arrives (10)."""
    return {id_: seconds / 3600 for id_, seconds in last_deliveries_s(flown(project, flights)).items()}
