"""The legs between sites. A leg with no road is minus its estimate, which saves a second table."""

import math

from core.optimize.compiled.kernels import inlined, load_float, subroutine
from core.optimize.compiled.records import unsigned
from core.optimize.routes.problem.records import Problem

SMALL_SINE = 0.05  # up to here, five terms of the arcsine's series are exact


@inlined
def km_from(problem: Problem, site: int, end: int) -> float:
    if problem.legs.km:
        return load_float(problem.legs.km, site * problem.site_count + end)
    return _worked_out_km(problem, site, end) + problem.legs.points[unsigned(site)].driven_km


@inlined
def km_into(problem: Problem, start: int, site: int) -> float:
    """The same, where it is `site` that stays the same from call to call."""
    if problem.legs.km:
        return load_float(problem.legs.km_to, site * problem.site_count + start)
    return _worked_out_km(problem, start, site) + problem.legs.points[unsigned(start)].driven_km


@inlined
def drive_from(problem: Problem, site: int, end: int) -> float:
    """Hours where they are measured, else km. A truck's `pace` suits it."""
    if problem.legs.km:
        return load_float(problem.legs.drive, site * problem.site_count + end)
    return _worked_out_km(problem, site, end)


@inlined
def drive_into(problem: Problem, start: int, site: int) -> float:
    if problem.legs.km:
        return load_float(problem.legs.drive_to, site * problem.site_count + start)
    return _worked_out_km(problem, start, site)


@subroutine
def _worked_out_km(problem: Problem, start: int, end: int) -> float:
    legs = problem.legs
    if end < problem.gateway_count:
        if legs.is_open:
            return 0.0
        end += problem.site_count
    a, b = legs.points[unsigned(start)], legs.points[unsigned(end)]
    x, y, z = a.x - b.x, a.y - b.y, a.z - b.z
    chord = math.sqrt(x * x + y * y + z * z)
    if not legs.km_per_radian:
        return float(math.floor(chord + 0.5)) if legs.is_rounded else chord
    sine, square = chord / 2, chord * chord / 4
    if sine > SMALL_SINE:
        return 2 * legs.km_per_radian * math.asin(min(1.0, sine))
    series = 1 + square * (1 / 6 + square * (3 / 40 + square * (15 / 336 + square * (105 / 3456))))
    return legs.km_per_radian * chord * series


@inlined
def length(leg_km: float) -> float:
    return abs(leg_km)


@inlined
def gaps(leg_km: float) -> int:
    """1 for a leg with no road."""
    return int(leg_km < 0)


@inlined
def detour_km(in_km: float, out_km: float, old_km: float) -> float:
    return length(in_km) + length(out_km) - length(old_km)
