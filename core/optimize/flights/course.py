"""The way from a pad to one customer, as every search sees it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.evaluation.drones.shortfall import range_m, vertical_legs
from core.evaluation.drones.sortie import flying_wh, legs_s, sortie_wh, usable_wh
from core.geometry.arrays import Floats
from core.geometry.ground import above_ground_m, flight_ends, ground_z
from core.model import Customer
from core.optimize.flights.limits import END_TOLERANCE_M, lenient
from core.optimize.flights.records import UNLIMITED, Reserves
from core.optimize.flights.rules import Verdicts, clear_legs, judge
from core.optimize.flights.survey import Survey
from core.optimize.flights.wind import Wind

CELLS_PER_PIECE, LEAST_PIECES, MOST_PIECES = 2, 3, 12
EDGE_SHARE = 0.1  # of the height band: kept free at a leg's inner points, for the ground between them


class Course:
    def __init__(self, survey: Survey, customer: Customer) -> None:
        scene, drone = survey.scene, survey.drone
        self.survey, self.customer = survey, customer
        self.ends = flight_ends(scene, customer, drone)
        self.end_heights = (float(self.ends[0, 2]), float(self.ends[1, 2]))
        self.wind = Wind(survey.constraints.pace, self.ends[1] - self.ends[0])
        self._vertical_legs = legs = vertical_legs(scene, customer, drone)
        self.vertical_s = (
            float(legs_s(drone, scene.wind, legs).sum()),
            float(legs_s(drone, scene.wind, -legs).sum()),
        )
        """What the vertical legs add to the way out, and to the way back."""
        # The model's tolerance is left alone, unless the pad or the customer lies within it.
        strict = survey.constraints._replace(peak_tolerance=END_TOLERANCE_M)
        has_room = clear_legs(strict, self.ends, self.ends).all()
        usual = survey.constraints._replace(reserves=self._reserves())
        self.constraints = usual if has_room else lenient(usual)

    def _reserves(self) -> Reserves:
        """What the vertical legs and the drop leave for the flight. Energy is linear in times and climbs."""
        drone, parcel_kg = self.survey.drone, self.customer.parcel_kg
        reserves = UNLIMITED._replace(range_m=range_m(drone) - drone.speed_m_s * sum(self.vertical_s) / 2)
        climbs_m = (self._vertical_legs[0, 2], -self._vertical_legs[1, 2])
        fixed_wh = sortie_wh(self.customer, drone, self.vertical_s, climbs_m)
        if (battery := drone.battery) is None or fixed_wh is None:
            return reserves
        out, back = (flying_wh(battery, load_kg, 1 / drone.speed_m_s, 0) for load_kg in (parcel_kg, 0))
        up, down = (flying_wh(battery, load_kg, 0, 1) for load_kg in (parcel_kg, 0))
        left_wh = (
            usable_wh(battery) - fixed_wh - (up - down) / 2 * (self.end_heights[1] - self.end_heights[0])
        )
        return Reserves(
            reserves.range_m, *(float(wh / (out + back)) for wh in (left_wh, out, back, (up + down) / 2))
        )

    def least_costs(self, level_m: ArrayLike, up_m: ArrayLike, down_m: ArrayLike) -> Floats:
        """Of flying that would cost `level_m` if it were level. It may climb with the wind behind it."""
        pace, sine = self.constraints.pace, math.sin(math.radians(self.survey.drone.max_pitch_deg))
        vertical_m = np.add(up_m, down_m) / (1 + self.wind.share)
        limited_m = np.multiply(up_m, pace.climb) + np.multiply(down_m, pace.descent)
        return np.asarray(np.maximum(np.maximum(np.hypot(level_m, vertical_m), vertical_m / sine), limited_m))


class Draping:
    """The swarms' flights. Their waypoints have heights above the ground, so that any key means a legal one.

    A few waypoints cannot follow hills. On terrain each leg is cut into pieces, whose ends move into the
    height band where the straight leg would leave it.
    """

    def __init__(self, course: Course, waypoints: int) -> None:
        self.constraints, self._scene = course.constraints, course.survey.scene
        self.wind_share = course.wind.share
        ends = np.column_stack([course.ends[:, :2], above_ground_m(self._scene, course.ends)])
        self.straight = np.linspace(ends[0], ends[1], waypoints + 2)
        cells = math.dist(*ends) / (waypoints + 1) / self.constraints.ground.cell
        self._pieces = int(np.clip(cells / CELLS_PER_PIECE, LEAST_PIECES, MOST_PIECES))

    def judge(self, waypoints: Floats) -> Verdicts:
        return judge(self.constraints, self.flights(waypoints))

    def flights(self, waypoints: Floats) -> Floats:
        """Both are flights x points x 3."""
        if self._scene.terrain is None:
            return waypoints
        corners = waypoints.copy()
        corners[..., 2] += ground_z(self._scene, corners[..., 0], corners[..., 1])
        shares = np.arange(self._pieces)[:, None] / self._pieces
        points = corners[:, :-1, None] + shares * np.diff(corners, axis=1)[:, :, None]
        inner, lowest_m, ceiling_m = points[:, :, 1:], self.constraints.lowest, self.constraints.ceiling
        ground, edge_m = (
            ground_z(self._scene, inner[..., 0], inner[..., 1]),
            EDGE_SHARE * (ceiling_m - lowest_m),
        )
        inner[..., 2] = inner[..., 2].clip(ground + lowest_m + edge_m, ground + ceiling_m - edge_m)
        return np.concatenate([points.reshape(len(corners), -1, 3), corners[:, -1:]], axis=1)
