"""Which obstacles a ground track must go around, and how far from them."""

import numpy as np
import shapely

from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M, least_margin_m
from core.optimize.flights.course import Course
from core.optimize.flights.gates import FINE_M, SPARE_M
from core.optimize.flights.limits import NEGLIGIBLE_M
from core.optimize.flights.records import NO_LID, Constraints
from core.optimize.flights.survey import Survey

PEAK_SPARE_M = 2.1 * FINE_M  # lifting keeps twice `FINE_M`


def proven_radii(survey: Survey, height_m: float) -> Floats:
    """What no flight at or below a height above the ground can enter, even with every tolerance."""
    margins = (least_margin_m(survey.drone.clearance_m) - NEGLIGIBLE_M, TOLERANCE_M)
    return _radii(survey, height_m + TOLERANCE_M, survey.ground_ranges[:, 1], *margins)


def open_radii(survey: Survey, constraints: Constraints, height_m: float) -> Floats:
    """What a flight at that height can cross nowhere."""
    return _spared(survey, constraints, height_m, survey.ground_ranges[:, 1])


def safe_radii(course: Course, constraints: Constraints, height_m: float, *, zones: bool = False) -> Floats:
    """What it cannot cross everywhere: low on a slope, or under a zone. With `zones`, those too."""
    survey = course.survey
    radii = _spared(survey, constraints, np.minimum(height_m, survey.lids_above), survey.ground_ranges[:, 0])
    if constraints.open_sky:
        return radii
    if zones:
        radii[constraints.lids != NO_LID] = solid_radius(constraints)
    reach_m = survey.extents + radii
    for end in course.ends[:, :2]:  # a track cannot go around what it starts over or under
        near = np.flatnonzero(np.hypot(*(survey.middles - end).T) < reach_m)
        covering = near[shapely.distance(survey.shapes[near], shapely.Point(end)) < radii[near]]
        radii[covering] = open_radii(survey, constraints, constraints.ceiling)[covering]
    return radii


def solid_radius(constraints: Constraints) -> float:
    return constraints.margin + 2 * SPARE_M


def _spared(survey: Survey, constraints: Constraints, height_m: float | Floats, ground: Floats) -> Floats:
    """A little more than lifting asks for, so that rounding cannot make it refuse the track."""
    radii = _radii(survey, height_m, ground, constraints.margin, constraints.peak_tolerance - PEAK_SPARE_M)
    return np.where(radii > 0, radii + 2 * SPARE_M, 0)


def _radii(
    survey: Survey, height_m: float | Floats, ground: Floats, margin: float, tolerance: float
) -> Floats:
    """How far a drone so high above that ground must keep from each shape. Zero where it can pass."""
    clearance, peaks = survey.drone.clearance_m, survey.peak_radii > 0
    ratio = np.maximum(survey.heights, NEGLIGIBLE_M) / np.maximum(
        height_m - clearance + tolerance, NEGLIGIBLE_M
    )
    radii = np.where(
        (survey.heights + margin > ground + height_m) & (survey.constraints.lids == NO_LID), margin, 0.0
    )
    flank = survey.peak_radii[peaks] * np.sqrt(np.log(np.maximum(ratio[peaks], 1)))
    radii[peaks] = np.where(flank > 0, flank + clearance, 0)
    return radii
