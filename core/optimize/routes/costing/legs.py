"""Reading a leg of the tables. Its sign tells whether it has a road, which saves a second table."""

from core.optimize.compiled.kernels import inlined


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
