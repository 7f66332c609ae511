"""How far up and down things are drawn, in the scene's frame."""

from collections.abc import Sequence

import numpy as np

from cbelog_gui.panels.scene import things
from cbelog_gui.panels.scene.land import on_ground
from cbelog_gui.panels.scene.things import Thing
from core.geometry.arrays import Floats
from core.geometry.ground import hover_point
from core.geometry.shapes import top_m, tops_z
from core.model import Obstacle, Prism, Scene

ZONE_OVER_CEILING = 0.25


def tops_of(scene: Scene, obstacles: Sequence[Obstacle]) -> Floats:
    """Of a few obstacles, so that a drag need not work out those of a whole district."""
    if scene.terrain is None:
        return np.array([top_m(one) for one in obstacles])
    return tops_z(scene.replace(obstacles=obstacles, customers=()))


def zone_reach_m(zone: Prism, ceiling_m: float) -> float:
    """How far above the ground a zone is drawn at most: what is far above the ceiling only hides things."""
    return max(ceiling_m, zone.floor_m or 0.0) + ZONE_OVER_CEILING * ceiling_m


def summit(scene: Scene, group: Sequence[Thing], ceiling_m: float) -> Floats:
    """The point over the middle of some things that is level with the highest, as it is drawn."""
    foot = on_ground(scene, things.middle(group))
    obstacles = [one for one in group if not isinstance(one, tuple)]
    tops = [hover_point(scene, one)[2] for one in group if isinstance(one, tuple)]
    for obstacle, top in zip(obstacles, tops_of(scene, obstacles), strict=True):
        tops.append(
            min(top, foot[2] + zone_reach_m(obstacle, ceiling_m)) if things.is_zone(obstacle) else top
        )
    return np.append(foot[:2], max(tops))


def box_around(scene: Scene, group: Sequence[Thing], ceiling_m: float, least_room_m: float) -> Floats:
    """The corners of a box that holds some things, with room around them."""
    feet = on_ground(scene, np.concatenate([things.outline(one) for one in group]))
    low, high = feet.min(axis=0), np.append(feet.max(axis=0)[:2], summit(scene, group, ceiling_m)[2])
    room_m = max(float((high - low).max()) / 2, least_room_m)
    box = things.box(low[:2] - room_m, high[:2] + room_m, high[2] - low[2])
    return np.asarray(box + np.array([0, 0, low[2]]))
