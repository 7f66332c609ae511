"""A string pulled taut through gates. No other way through them is shorter, quicker, or climbs less.

The gate that a straight piece misses by the most is one that the string touches. So each piece is split
there, until none misses any.
"""

from core.optimize.compiled.kernels import inlined, kernel, subroutine
from core.optimize.flights.gates import SPARE_M
from core.optimize.flights.records import NO_OWNER, OVER, Gate, TautString
from core.optimize.flights.rows import Rows

NO_GATE = -1


@kernel
def knot_count(string: TautString, count: int, total: float) -> int:
    """`tighten`, for Python to call."""
    return tighten(string, count, total)


@subroutine
def tighten(string: TautString, count: int, total: float) -> int:
    """Fill the string's knots from its first `count` gates, which get shuffled. Returns how many knots."""
    gates, knots = string.gates, string.knots
    knots[0]["along"], knots[0]["z"], knots[0]["side"], knots[0]["owner"] = 0.0, string.pad_z, OVER, NO_OWNER
    end = gates[count]
    end["along"], end["z"], end["side"], end["owner"] = total, string.customer_z, OVER, NO_OWNER
    end["first"], end["end"], end["next"] = 0, count, NO_GATE
    size, row = 1, count
    while row != NO_GATE:
        split = _split(gates, knots[size - 1], row)
        if split == NO_GATE:
            knots[size] = gates[row]
            size, split = size + 1, gates[row]["next"]
        row = split
    return size


@inlined
def _split(gates: Rows[Gate], start: Gate, row: int) -> int:
    """The gate that the piece from `start` to a row misses by the most, with the others sorted around it."""
    end = gates[row]
    if end["along"] - start["along"] <= 2 * SPARE_M:
        return NO_GATE
    slope = (end["z"] - start["z"]) / (end["along"] - start["along"])
    first, worst, up, down = end["first"], NO_GATE, 0.0, 0.0
    for index in range(first, end["end"]):
        gate = gates[index]
        if start["along"] + SPARE_M < gate["along"] < end["along"] - SPARE_M:  # the ends are fixed
            miss = gate["side"] * (gate["z"] - start["z"] - slope * (gate["along"] - start["along"]))
            if miss > max(max(up, down), 2 * SPARE_M):
                worst = index
            up, down = (max(up, miss), down) if gate["side"] == OVER else (up, max(down, miss))
    if worst == NO_GATE:
        return NO_GATE

    # The string stays within `up` and `down` of the piece, so gates beyond that no longer matter.
    _swap(gates, first, worst)
    split, before, index, after = gates[first], first + 1, first + 1, end["end"]
    while index < after:
        gate = gates[index]
        miss = gate["side"] * (gate["z"] - start["z"] - slope * (gate["along"] - start["along"]))
        if miss <= (-down if gate["side"] == OVER else -up):
            index += 1
        elif gate["along"] < split["along"]:
            _swap(gates, before, index)
            before, index = before + 1, index + 1
        else:
            after -= 1
            _swap(gates, after, index)
    split["first"], split["end"], split["next"], end["first"] = first + 1, before, row, after
    return first


@inlined
def _swap(gates: Rows[Gate], one: int, other: int) -> None:
    a, b = gates[one], gates[other]
    a["along"], a["z"], b["along"], b["z"] = b["along"], b["z"], a["along"], a["z"]
    a["side"], a["owner"], b["side"], b["owner"] = b["side"], b["owner"], a["side"], a["owner"]
