"""Which flights may be handed to a pilot, and under which file names."""

import hashlib
import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np
import shapely

from core.evaluation import FlightResult
from core.files.exports.handover import Content, Handover
from core.files.exports.missions.mission import Mission, mission_for
from core.geometry.anchoring import SceneFrame
from core.geometry.clearance import leg_conflicts
from core.geometry.shapes import footprint, surface_height
from core.model import Peak, Point3, Project, Scene
from core.model.scene import obstacle_label

LONGEST_NAME_PART = 24
REVIEW_NOTICE = "A pilot must review each mission before flying it."


def missions_content(handover: Handover, suffix: str, text_of: Callable[[Mission], str]) -> Content:
    project, flights = handover.project, handover.plan.flights
    if not flights:
        return Content({}, ["The plan has no flights."], mission_suffix=suffix)
    judged = {result.flight: result for result in handover.evaluation.flights}
    counts = Counter((flight.scene, flight.customer) for flight in flights)
    stems = file_stems(project)
    files, refusals = {}, []
    for flight in flights:
        key, scene = (flight.scene, flight.customer), project.scene_by_id.get(flight.scene)
        if scene is None or flight not in judged:
            reasons = ["The customer no longer exists."]
        else:
            reasons = list(_reasons_to_refuse(handover, scene, judged[flight]))
            reasons += [f"The customer has {counts[key]} flights."] if counts[key] > 1 else []
            if scene.anchor and not reasons:
                mission = mission_for(scene, SceneFrame(scene.anchor), flight, project.drone.speed_m_s)
                files[stems[key] + suffix] = text_of(mission).encode()
        if reasons:
            place = scene.label if scene else flight.scene
            refusals.append(f"No mission for customer {flight.customer} in {place}. {' '.join(reasons)}")
    return Content(files, [REVIEW_NOTICE] if files else [], refusals, suffix)


def _reasons_to_refuse(handover: Handover, scene: Scene, result: FlightResult) -> Iterator[str]:
    if scene.anchor is None:
        yield "The scene has no anchor to place it on the globe."
    if handover.evaluation.outdated:
        yield "The plan is outdated; plan it again."
    yield from (f"{fault}." for fault in result.faults)
    if result.faults:
        return
    clearance_m, points = handover.project.drone.clearance_m, result.flight.points
    for name, hover in (("take-off at the pad", points[0]), ("landing at the customer", points[-1])):
        if near := _buildings_near_column(scene, hover, clearance_m):
            labels = ", ".join(obstacle_label(scene, index) for index in near)
            yield f"The vertical {name} passes within {clearance_m:g} m of {labels}."


def _buildings_near_column(scene: Scene, hover: Point3, clearance_m: float) -> list[int]:
    """Those that the column comes too close to, other than what it stands on."""
    x, y, _ = hover
    foot = np.array([x, y, surface_height(scene, x, y)])
    return [
        conflict.obstacle
        for conflict in leg_conflicts(scene, foot, np.array(hover), clearance_m)
        if not isinstance(obstacle := scene.obstacles[conflict.obstacle], Peak)
        and not footprint(obstacle).intersects(shapely.Point(x, y))
    ]


def file_stems(project: Project) -> dict[tuple[str, str], str]:
    """A name for each scene and customer that chooses no folder and differs from the rest in any case."""
    keys = [(scene.id, customer.id) for scene in project.scenes for customer in scene.customers]
    stems = {key: "-".join(map(_safe, key)) for key in keys}
    uses = Counter(stem.casefold() for stem in stems.values())
    # A digest, not a counter, so that a name still means the same flight in a later export.
    return {
        key: stem if stem == "-".join(key) and uses[stem.casefold()] == 1 else f"{stem}~{_digest(key)}"
        for key, stem in stems.items()
    }


def _safe(id_: str) -> str:
    return re.sub(r"^-|[^\w-]+", "_", unicodedata.normalize("NFKC", id_))[:LONGEST_NAME_PART]


def _digest(key: tuple[str, str]) -> str:
    return hashlib.sha256(json.dumps(key).encode()).hexdigest()[:10]
