"""The quickest flight along a given ground track: a string pulled taut through the track's gates."""

import math

from core.optimize.compiled.kernels import inlined
from core.optimize.flights.gates import BLOCKED, add_gates
from core.optimize.flights.pace import costs, overdraft, speeds
from core.optimize.flights.records import UNDER, Climb, Constraints, GatedLeg, Place, TautString, TrackLeg
from core.optimize.flights.rows import Rows
from core.optimize.flights.rules import intrusion
from core.optimize.flights.taut import tighten
from core.optimize.flights.tree import leg_between

ROUGH_M = 0.1
"""How far a curved surface may bulge between its gates when tracks are compared."""
LEG_WORK, PART_WORK = 4, 1  # in gates
OVERDRAWN_FACTOR, OVERDRAFT_PRICE = 4.0, 1000.0
"""So any flight that fits the endurance and the battery beats any that does not."""
FINISHING_SHARE = 1e-4  # of the length: kept in hand, since the finished flight is a little longer
MOST_INTRUSION_M = 0.01


@inlined
def pull_taut(
    constraints: Constraints, string: TautString, track: Rows[Place], count: int
) -> tuple[float, int, int]:
    """Fill the string's knots for the first `count` places of a track.

    Returns the cost, the number of knots and the work done. The cost is infinite across closed ground.
    """
    total = 0.0
    for row in range(count - 1):
        total += leg_of(track, row).length
    gates, work, start, slope = 0, 0, 0.0, (string.customer_z - string.pad_z) / total
    for row in range(count - 1 if total > 0 else 0):
        leg = leg_of(track, row)
        lowest_z = string.pad_z + min(slope * start, slope * (start + leg.length))
        way = GatedLeg(string.gates, leg, start, string.bulge)
        gates, parts = add_gates(constraints, way, gates, lowest_z if constraints.open_sky else -math.inf)
        work, start = work + LEG_WORK + PART_WORK * parts, start + leg.length
        if gates == BLOCKED:
            return math.inf, 0, work
    size = tighten(string, gates, total)
    return _cost(constraints, string, size, track, count), size, work + gates


@inlined
def leg_of(track: Rows[Place], row: int) -> TrackLeg:
    return leg_between(track[row]["x"], track[row]["y"], track[row + 1]["x"], track[row + 1]["y"])


@inlined
def _cost(constraints: Constraints, string: TautString, size: int, track: Rows[Place], count: int) -> float:
    """Goes along the knots and the track's bends together, since the wind changes at each bend."""
    knots, pace = string.knots, constraints.pace
    out = back = vertical = start = 0.0
    row, leg = 0, leg_of(track, 0)
    for knot in range(1, size):
        at, until = knots[knot - 1]["along"], knots[knot]["along"]
        run, rise = until - at, knots[knot]["z"] - knots[knot - 1]["z"]
        whole_run, vertical = max(run, abs(rise) / constraints.max_slope), vertical + abs(rise)
        while True:
            bends = start + leg.length < until and row < count - 2
            end = start + leg.length if bends else until
            share = (end - at) / run if run else 1.0
            piece_out, piece_back = costs(pace, speeds(pace, leg), share * whole_run, share * rise)
            out, back, at = out + piece_out, back + piece_back, end
            if not bends:
                break
            start, row, leg = end, row + 1, leg_of(track, row + 1)
        if knot < size - 1 and _is_pinched(constraints, string, knot, leg, until - start):
            return math.inf
    over = overdraft(constraints.reserves, out, back, vertical) + FINISHING_SHARE * out
    return out if over <= 0 else OVERDRAWN_FACTOR * out + OVERDRAFT_PRICE * over


@inlined
def _is_pinched(constraints: Constraints, string: TautString, knot: int, leg: TrackLeg, at: float) -> bool:
    """Gates are points, so the string can dip into a roof, or rise into a zone, between two of them."""
    gate = string.knots[knot]
    if gate["side"] != UNDER and not constraints.has_lids:
        return False
    place = TrackLeg(leg.x + leg.east * at, leg.y + leg.north * at, leg.east, leg.north, 0.0)
    return intrusion(constraints, Climb(place, gate["z"], 0.0, 0.0)) > MOST_INTRUSION_M + 2 * string.bulge
