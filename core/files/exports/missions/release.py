"""Which flights may be handed to a pilot, and with what words."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from core.evaluation import FlightResult
from core.evaluation.drones.landing import landing_obstruction
from core.files.exports.handover import Content, Handover
from core.files.exports.missions.autopilots import AUTOPILOTS, Autopilot
from core.files.exports.missions.briefing import Released, briefing
from core.files.exports.missions.checking import objections
from core.files.exports.missions.course import Course
from core.files.exports.missions.duration import shortfalls, whole_sortie
from core.files.exports.missions.fences import fences_for
from core.files.exports.missions.items import Mission
from core.files.exports.missions.naming import file_stems
from core.files.exports.missions.notes import sortie_lines
from core.files.exports.missions.sequences import mission_for
from core.geometry.anchoring import SceneFrame
from core.model import Flight, Scene


@dataclass(frozen=True)
class MissionFormat:
    suffix: str
    write: Callable[[Mission, Autopilot], str]
    read: Callable[[str], Mission]
    holds_fences: bool


class RefusedError(Exception):
    """Its arguments are the reasons why a flight gets no mission."""


def missions_content(handover: Handover, form: MissionFormat) -> Content:
    project, flights, autopilot = handover.project, handover.plan.flights, AUTOPILOTS[handover.autopilot]
    if not flights:
        return Content({}, ["The plan has no flights."], mission_suffix=form.suffix)
    judged = {result.flight: result for result in handover.evaluation.flights}
    counts = Counter((flight.scene, flight.customer) for flight in flights)
    stems = file_stems(project)
    files, released, refusals = {}, {}, []
    for flight in flights:
        key = flight.scene, flight.customer
        try:
            course = _course(handover, flight, judged.get(flight), counts[key])
            text, checked = _checked(course, autopilot, form)
        except RefusedError as refusal:
            place = scene.label if (scene := project.scene_by_id.get(flight.scene)) else flight.scene
            refusals.append(f"No mission for customer {flight.customer} in {place}. {' '.join(refusal.args)}")
        else:
            files[stems[key] + form.suffix] = text.encode()
            released[stems[key] + form.suffix] = checked
    notices = briefing(project, [*released.values()], autopilot, form.holds_fences) if released else []
    return Content(files, notices, refusals, form.suffix, sortie_lines(released))


def _course(handover: Handover, flight: Flight, result: FlightResult | None, flight_count: int) -> Course:
    scene = handover.project.scene_by_id.get(flight.scene)
    if scene is None or result is None or (customer := scene.customer(flight.customer)) is None:
        raise RefusedError("The customer no longer exists.")
    reasons = list(_reasons_to_refuse(handover, scene, result))
    reasons += [f"The customer has {flight_count} flights."] if flight_count > 1 else []
    if reasons or scene.anchor is None:
        raise RefusedError(*reasons)
    return Course(scene, SceneFrame(scene.anchor), customer, handover.project.drone, flight)


def _reasons_to_refuse(handover: Handover, scene: Scene, result: FlightResult) -> Iterator[str]:
    if scene.anchor is None:
        yield "The scene has no anchor to place it on the globe."
    if handover.evaluation.outdated:
        yield "The plan is outdated; plan it again."
    yield from (f"{fault}." for fault in result.faults)
    if result.faults:
        return
    points = result.flight.points
    for name, hover in (("take-off at the pad", points[0]), ("landing at the customer", points[-1])):
        if obstruction := landing_obstruction(scene, handover.project.drone, hover):
            yield f"The vertical {name} {obstruction.cause}."


def _checked(course: Course, autopilot: Autopilot, form: MissionFormat) -> tuple[str, Released]:
    """What is checked is the file's text, read again."""
    mission, sortie = mission_for(course, autopilot), whole_sortie(course, autopilot)
    if form.holds_fences:
        mission = replace(mission, fences=fences_for(course, autopilot.most_fence_corners))
    text = form.write(mission, autopilot)
    reasons = [f"For {autopilot.name}, {cause}." for cause in objections(form.read(text), autopilot)]
    if reasons := [*reasons, *shortfalls(sortie, course.drone)]:
        raise RefusedError(*reasons)
    return text, Released(course, mission, sortie)
