"""A pad's drones: when each is ready again, and when a scene's last parcel arrives."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from core.evaluation.faults import Fault, Ref, Rule, Subject
from core.evaluation.results import FlightResult
from core.model import Drone, Project

TOLERANCE_S = 0.01

NO_SUCH_DRONE = Rule("no_such_drone", "uses drone {amount}, but the pad has only {drones}")
DRONE_NOT_READY = Rule("drone_not_ready", "leaves {amount} s before drone {drone} is ready")


def busy_s(drone: Drone, result: FlightResult) -> float:
    """From leaving the pad to being ready to leave again."""
    return result.sortie.whole_s + drone.turnaround_s


def fleet_faults(project: Project, results: Iterable[FlightResult]) -> Iterator[Fault]:
    """Users count drones from 1."""
    duties = defaultdict(list)
    for result in results:
        flight, drones = result.flight, project.scene_by_id[result.flight.scene].drones
        if drones is not None and flight.drone >= drones:
            yield NO_SUCH_DRONE.broken_by(_subject(project, result), flight.drone + 1, drones=drones)
        elif drones is not None:
            duties[flight.scene, flight.drone].append(result)
    for duty in duties.values():
        duty.sort(key=lambda result: (result.flight.start_s, result.sortie.whole_s))
        for before, result in pairwise(duty):
            early_s = before.flight.start_s + busy_s(project.drone, before) - result.flight.start_s
            if early_s > TOLERANCE_S:
                yield DRONE_NOT_READY.broken_by(
                    _subject(project, result), early_s, drone=result.flight.drone + 1
                )


def _subject(project: Project, result: FlightResult) -> Subject:
    scene, customer_id = project.scene_by_id[result.flight.scene], result.flight.customer
    name = f"The flight to customer {customer_id} in {scene.label}"
    return Subject(name, Ref("customer", customer_id, scene.id))
