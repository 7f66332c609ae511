"""The pads and customers that no drone can use, as far as that shows without a search."""

from cbelog_gui.panels.scene.things import marker_refs
from cbelog_gui.widgets.text import sentence
from core.evaluation import Ref
from core.evaluation.drones.landing import place_problem
from core.evaluation.outlook.customers import flight_problem
from core.model import Drone, Scene
from core.model.memo import per_object


def trouble_at(scene: Scene, ref: Ref, drone: Drone, among: Scene | None = None) -> str | None:
    """A sentence. `among` is a scene with the same obstacles, whose index of them is already built."""
    surroundings = among or scene
    customer = scene.customer(str(ref.key)) if ref.kind == "customer" else None
    if cause := place_problem(surroundings, customer.position if customer else scene.pad, drone):
        return sentence(f"this place {cause}")
    if customer is None or _pad_problem(surroundings, drone):  # then it is the pad that is marked
        return None
    cause = flight_problem(surroundings, customer, drone)
    return cause and sentence(f"no drone can deliver here: {cause}")


def troubled_markers(scene: Scene, drone: Drone) -> set[Ref]:
    known = _troubled_by_drone(scene)
    if drone not in known:
        known[drone] = {ref for ref in marker_refs(scene) if trouble_at(scene, ref, drone)}
    return known[drone]


def _pad_problem(scene: Scene, drone: Drone) -> str | None:
    known = _pad_problem_by_drone(scene)
    if drone not in known:
        known[drone] = place_problem(scene, scene.pad, drone)
    return known[drone]


@per_object
def _troubled_by_drone(_: Scene) -> dict[Drone, set[Ref]]:
    return {}


@per_object
def _pad_problem_by_drone(_: Scene) -> dict[Drone, str | None]:
    return {}
