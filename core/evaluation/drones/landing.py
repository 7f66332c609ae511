"""The way between a hover point and the surface under it. It is outside the score, but a mission flies it."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.evaluation.wording import amount, listed
from core.geometry.clearance import leg_conflicts
from core.geometry.ground import hover_point
from core.geometry.hovering import hover_problem, vertical_conflicts
from core.geometry.shapes import footprint, has_floor, surface_height
from core.model import Drone, Obstacle, Peak, Point3, Scene
from core.model.scene import obstacle_label


class Obstruction(NamedTuple):
    obstacles: list[int]
    cause: str
    """Such as "passes within 5 m of building 61"."""


def landing_obstruction(scene: Scene, drone: Drone, hover: ArrayLike) -> Obstruction | None:
    """`hover` is in the scene's frame. What the drone stands on is no obstruction."""
    top = np.asarray(hover, dtype=float)
    x, y, _ = top.tolist()
    conflicts = leg_conflicts(scene, np.array([x, y, surface_height(scene, x, y)]), top, drone.clearance_m)
    near = [each.obstacle for each in conflicts if not _bears(scene.obstacles[each.obstacle], x, y)]
    labels = listed([obstacle_label(scene, index) for index in near])
    return Obstruction(near, f"passes within {amount(drone.clearance_m)} m of {labels}") if near else None


def _bears(obstacle: Obstacle, x: float, y: float) -> bool:
    if isinstance(obstacle, Peak):
        return True
    return bool(footprint(obstacle).intersects(shapely.Point(x, y))) and not has_floor(obstacle)


def landing_problem(scene: Scene, position: Point3, drone: Drone) -> str | None:
    """For a pad's or a customer's position, as a phrase that follows its name."""
    obstruction = landing_obstruction(scene, drone, hover_point(scene, position, drone.cruise_m))
    return f"has no room to land: the way down {obstruction.cause}" if obstruction else None


def obstacle_in_the_way(scene: Scene, position: Point3, drone: Drone) -> int | None:
    """One that keeps a drone from hovering or landing at a pad or a customer."""
    if conflicts := vertical_conflicts(scene, position, drone):
        return int(conflicts[0].obstacle)
    obstruction = landing_obstruction(scene, drone, hover_point(scene, position, drone.cruise_m))
    return int(obstruction.obstacles[0]) if obstruction else None


def place_problem(scene: Scene, position: Point3, drone: Drone) -> str | None:
    """Why a drone cannot hover or land at a pad or a customer, as a phrase that follows its name."""
    return hover_problem(scene, position, drone) or landing_problem(scene, position, drone)
