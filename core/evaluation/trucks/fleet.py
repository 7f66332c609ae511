"""What the routes bring in together, and the rules that they share."""

from collections import Counter
from collections.abc import Iterator, Sequence

from core.evaluation.air import Consignment, gateways_of
from core.evaluation.faults import Fault, Ref, Rule, Subject, site_subject
from core.evaluation.results import RouteResult
from core.evaluation.wording import counted
from core.model import Load, Project

SERVICE_CAPACITY = Rule("service_capacity", "is {amount} t over its capacity")
PORT_CAPACITY = Rule("port_capacity", "is {amount} t over its capacity")
TRUCK_COUNT = Rule("truck_count", "sends {trucks} of type {truck}, but has {available}")


def consignments_of(project: Project, routes: Sequence[RouteResult]) -> tuple[Consignment, ...]:
    """One for each gateway that carries something, in the project's order."""
    carried: dict[str, list[RouteResult]] = {}
    for result in routes:
        carried.setdefault(result.gateway.key, []).append(result)
    return tuple(
        Consignment(
            gateway,
            Load.total(result.load for result in carried[key]),
            sum(result.centers for result in carried[key]),
            tuple(result.index for result in carried[key]),
        )
        for key, gateway in gateways_of(project).items()
        if key in carried
    )


def port_loads(project: Project, consignments: Sequence[Consignment]) -> dict[str, Load]:
    loads = dict.fromkeys(project.port_by_id, Load())
    for consignment in consignments:
        loads[consignment.gateway.port.id] += consignment.load
    return loads


def fleet_faults(
    project: Project, routes: Sequence[RouteResult], consignments: Sequence[Consignment]
) -> Iterator[Fault]:
    for each in consignments:
        if (service := each.gateway.service) and not each.load.fits(service.room):
            subject = Subject(f"Service {service.id}", Ref("service", service.id))
            yield SERVICE_CAPACITY.broken_by(subject, (each.load - service.room).tonnes)
    loads = port_loads(project, consignments)
    for port in project.ports:
        if not loads[port.id].fits(port.room):
            yield PORT_CAPACITY.broken_by(site_subject(port), (loads[port.id] - port.room).tonnes)
    for (port_id, truck_id), used in Counter((r.port.id, r.truck.id) for r in routes).items():
        available = project.truck_by_id[truck_id].count_at(port_id)
        if available is not None and used > available:
            subject, trucks = site_subject(project.port_by_id[port_id]), counted(used, "truck")
            yield TRUCK_COUNT.broken_by(subject, used, trucks=trucks, truck=truck_id, available=available)
