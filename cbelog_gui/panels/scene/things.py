"""What can be selected in a scene, and the plain edits to it. Nothing here knows of the window."""

import cmath
import math
from collections.abc import Callable, Iterable, Mapping
from typing import TypeGuard

import numpy as np

from cbelog_gui.panels.scene.corners import corners, with_corners
from core.editing.places import least_hover_m
from core.evaluation import Ref
from core.evaluation.wording import amount, counted
from core.geometry.arrays import Floats
from core.geometry.ground import ground_z
from core.geometry.shapes import cube_corners
from core.model import Cube, Drone, Obstacle, Peak, Point3, Prism, Scene
from core.model.memo import per_object
from core.model.scene import obstacle_label, obstacle_noun

Thing = Obstacle | Point3
"""The pad and the customers are points, whose z is above the ground."""

SMALLEST_M = 0.1
WHOLE_KM_FROM_M = 10_000
PEAK_BODY = 1.6
"""How many radii from its middle a peak counts as being there, for the pointer."""


def all_refs(scene: Scene) -> list[Ref]:
    return [*marker_refs(scene), *(Ref("obstacle", index, scene.id) for index in range(len(scene.obstacles)))]


def marker_refs(scene: Scene) -> dict[Ref, Point3]:
    customers = {Ref("customer", customer.id, scene.id): customer.position for customer in scene.customers}
    return {Ref("pad", "", scene.id): scene.pad, **customers}


def things_at(scene: Scene, refs: Iterable[Ref]) -> dict[Ref, Thing]:
    """Whatever the refs point at in this scene. Other refs are left out."""
    markers, found = marker_refs(scene), dict[Ref, Thing]()
    for ref in refs:
        if ref in markers:
            found[ref] = markers[ref]
        elif (ref.kind, ref.scene) == ("obstacle", scene.id) and int(ref.key) < len(scene.obstacles):
            found[ref] = scene.obstacles[int(ref.key)]
    return found


def with_things(scene: Scene, changed: Mapping[Ref, Thing]) -> Scene:
    new = {(ref.kind, ref.key): thing for ref, thing in changed.items()}
    return scene.replace(
        pad=new.get(("pad", ""), scene.pad),
        customers=[
            old.replace(position=new["customer", old.id]) if ("customer", old.id) in new else old
            for old in scene.customers
        ],
        obstacles=[new.get(("obstacle", index), old) for index, old in enumerate(scene.obstacles)],
    )


def without(scene: Scene, refs: Iterable[Ref]) -> Scene:
    gone = {(ref.kind, ref.key) for ref in refs}
    return scene.replace(
        customers=[customer for customer in scene.customers if ("customer", customer.id) not in gone],
        obstacles=[old for index, old in enumerate(scene.obstacles) if ("obstacle", index) not in gone],
    )


def noun(things: Mapping[Ref, Thing]) -> str:
    """For the name of an undo step, such as "cube" or "3 things"."""
    if len(things) != 1:
        return counted(len(things), "thing")
    ((ref, thing),) = things.items()
    return ref.kind if isinstance(thing, tuple) else obstacle_noun(thing)


def title(scene: Scene, ref: Ref) -> str:
    if ref.kind == "obstacle":
        label = obstacle_label(scene, int(ref.key))
        return label[0].upper() + label[1:]
    return "Pad" if ref.kind == "pad" else f"Customer {ref.key}"


def size_text(thing: Thing) -> str:
    if isinstance(thing, tuple):
        return "{} m east, {} m north, {} m up".format(*map(amount, thing))
    if isinstance(thing, Peak):
        plan = f"radius {amount(thing.radius_m)} m"
    else:
        sides = (thing.width_m, thing.depth_m) if isinstance(thing, Cube) else np.ptp(outline(thing), axis=0)
        plan = "{} × {} m".format(*(amount(round(float(side), 1)) for side in sides))
    if is_zone(thing) and thing.floor_m is not None:
        top = "up" if thing.height_m is None else f"to {amount(thing.height_m)} m"
        return f"{plan}, from {amount(thing.floor_m)} m {top}"
    return f"{plan}, {amount(thing.height_m)} m high" if thing.height_m else plan


def place_text(scene: Scene, place: Floats) -> str:
    text = "{} m east, {} m north".format(*map(amount, place.round(1)))
    if scene.terrain is None:
        return text
    return f"{text}, ground at {float(ground_z(scene, *place)) + (scene.terrain.base_m or 0.0):z,.0f} m"


def distance_text(meters: float) -> str:
    return f"{meters / 1000:,.0f} km" if meters >= WHOLE_KM_FROM_M else f"{meters:,.0f} m"


def outline(thing: Thing) -> Floats:
    """Points on the ground that span a thing."""
    if isinstance(thing, tuple):
        return np.array([thing[:2]])
    if isinstance(thing, Peak):
        x, y, reach_m = thing.x, thing.y, thing.radius_m
        return np.array([(x + reach_m, y), (x, y + reach_m), (x - reach_m, y), (x, y - reach_m)])
    return _solid_outline(thing)


@per_object
def _solid_outline(solid: Cube | Prism) -> Floats:
    return cube_corners(solid) if isinstance(solid, Cube) else np.array(solid.outline)


def middle(things: Iterable[Thing]) -> Floats:
    """The mean of their corners, which stays where it is when they turn about it."""
    return np.asarray(np.mean([outline(thing).mean(axis=0) for thing in things], axis=0))


def height_of(thing: Thing) -> float | None:
    return thing[2] if isinstance(thing, tuple) else thing.height_m


def is_zone(thing: Thing) -> TypeGuard[Prism]:
    return isinstance(thing, Prism) and thing.is_zone


def with_height(thing: Thing, height_m: float) -> Thing:
    """A height that the user gives is no longer a guess."""
    if isinstance(thing, tuple):
        return thing[0], thing[1], height_m
    return thing.replace(height_m=height_m, **{"height_guessed": False} if isinstance(thing, Prism) else {})


def box(low: Iterable[float], high: Iterable[float], top_m: float) -> Floats:
    """Four corners on the ground, counterclockwise from the south-west, and the four above them."""
    (west, south), (east, north) = low, high
    corners = ((west, south), (east, south), (east, north), (west, north))
    return np.array([(x, y, z) for z in (0, top_m) for x, y in corners], dtype=float)


def moved(thing: Thing, shift: Iterable[float]) -> Thing:
    step = complex(*shift)
    return _mapped(thing, lambda at: at + step)


def turned(thing: Thing, pivot: Floats, degrees: float) -> Thing:
    """Counterclockwise, seen from above."""
    around, turn = complex(*pivot), cmath.rect(1, math.radians(degrees))
    thing = _mapped(thing, lambda at: around + (at - around) * turn)
    if isinstance(thing, Cube):
        return thing.replace(rotation_deg=round(math.remainder(thing.rotation_deg + degrees, 360), 3))
    return thing


def scaled(thing: Thing, pivot: Floats, factor: float) -> Thing:
    """Heights stay as they are."""
    around = complex(*pivot)
    thing = _mapped(thing, lambda at: around + (at - around) * factor)
    if isinstance(thing, tuple):
        return thing
    sizes = {name: size for name, size in thing if name in ("width_m", "depth_m", "radius_m")}
    return thing.replace(**{name: max(round(size * factor, 3), SMALLEST_M) for name, size in sizes.items()})


def raised(thing: Thing, rise_m: float) -> Thing:
    if (height_m := height_of(thing)) is None:
        return thing
    least_m = 1.0 + (thing.floor_m or 0.0 if isinstance(thing, Prism) else 0.0)
    return with_height(thing, max(round(height_m + rise_m, 3), min(height_m, least_m)))


def hovering(scene: Scene, drone: Drone, place: Iterable[float], was: Point3 | None = None) -> Point3:
    """A point inside the scene that clears the ground, roof or hillside at a place.

    One that `was` well above its surface keeps its height for as long as that is safe.
    """
    x, y = np.clip(list(place), 0, (scene.width_m, scene.depth_m)).round(3).tolist()
    z = least_hover_m(scene, drone, x, y)
    if was is not None and (z > drone.ceiling_m or was[2] > least_hover_m(scene, drone, *was[:2]) + 1):
        z = was[2] if z > drone.ceiling_m else max(z, was[2])
    return x, y, drone.clearance_m if math.isinf(z) else z


def _mapped(thing: Thing, change: Callable[[complex], complex]) -> Thing:
    def place(x: float, y: float) -> tuple[float, float]:
        at = change(complex(x, y))
        return round(at.real, 3), round(at.imag, 3)

    if isinstance(thing, tuple):
        return (*place(*thing[:2]), thing[2])
    if isinstance(thing, Prism):
        return with_corners(thing, [place(*point) for point in corners(thing)])
    x, y = place(thing.x, thing.y)
    return thing.replace(x=x, y=y)
