"""How near the quickest a flight is, by the bound that was stored with it."""

import hashlib
import math

import numpy as np

from core.evaluation.drones.sortie import legs_s, sortie_along
from core.geometry.clearance import TOLERANCE_M, path_length_m
from core.geometry.ground import flight_ends, height_grid
from core.geometry.shapes import has_floor
from core.model import Drone, Flight, Scene
from core.model.memo import per_object

DIGEST_DIGITS = 16


def time_follows_length(scene: Scene, drone: Drone) -> bool:
    return not (scene.wind_m_s or drone.climb_m_s or drone.descent_m_s)


@per_object
def _layout_digest(scene: Scene) -> str:
    """For a scene that the first release could hold, this is what that release stored."""
    shapes = {
        "kind",
        "x",
        "y",
        "width_m",
        "depth_m",
        "height_m",
        "rotation_deg",
        "radius_m",
        "outline",
        "holes",
    }
    keys = {"width_m": True, "depth_m": True, "pad": True, "obstacles": {"__all__": shapes}}
    digest = hashlib.sha256(scene.model_dump_json(include=keys).encode())  # type: ignore[arg-type]
    for index, obstacle in enumerate(scene.obstacles):
        if has_floor(obstacle):
            digest.update(f"{index, obstacle.floor_m}".encode())
    if scene.terrain:
        grid = height_grid(scene.terrain)
        digest.update(f"{scene.terrain.cell_m, grid.shape}".encode() + grid.astype("<f8").tobytes())
    return digest.hexdigest()


def scene_digest(scene: Scene, drone: Drone) -> str:
    """Changes with whatever a lower bound rests on, the customer's own position aside."""
    limits: tuple[object, ...] = (drone.ceiling_m, drone.clearance_m, drone.max_pitch_deg)
    if drone.cruise_m:
        limits += (drone.cruise_m,)
    if not time_follows_length(scene, drone):
        limits += (scene.wind, drone.speed_m_s, drone.climb_m_s, drone.descent_m_s)
    return hashlib.sha256(f"{_layout_digest(scene)}{limits}".encode()).hexdigest()[:DIGEST_DIGITS]


def excess_over_bound(scene: Scene, drone: Drone, flight: Flight) -> float | None:
    """The most by which a flight can be slower than the quickest, as a share. None without a valid bound."""
    customer = scene.customer(flight.customer)
    if customer is None or flight.planned_for != scene_digest(scene, drone):
        return None
    if math.dist(flight.points[-1], flight_ends(scene, customer, drone)[1]) > 2 * TOLERANCE_M:
        return None
    if time_follows_length(scene, drone) and flight.lower_bound_m is not None:
        spare_s = (path_length_m(flight.points) - flight.lower_bound_m) / drone.speed_m_s
    elif flight.lower_bound_s is not None:
        spare_s = legs_s(drone, scene.wind, np.diff(flight.points, axis=0)).sum() - flight.lower_bound_s
    else:
        return None
    # The bounds leave out the vertical legs, which every flight to this customer shares.
    least_s = sortie_along(scene, customer, drone, flight.points).out_s - spare_s
    if spare_s <= 0:
        return 0.0
    return float(spare_s / least_s) if least_s > 0 else None
