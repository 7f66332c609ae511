"""Undoing the shifts of Chinese map services: GCJ-02 (Amap, Tencent) and BD-09 (Baidu).

Neither is published. These are the formulas that are generally used for them.
"""

from collections.abc import Callable
from typing import Literal

import numpy as np

from core.geography.places.towns import towns_around
from core.geometry.arrays import Floats

Datum = Literal["wgs84", "gcj02", "bd09"]
DATUMS: dict[Datum, str] = {
    "wgs84": "GPS (WGS 84)",
    "gcj02": "Amap, Tencent (GCJ-02)",
    "bd09": "Baidu (BD-09)",
}

KRASOVSKY_RADIUS_M, KRASOVSKY_ECCENTRICITY_SQUARED = 6_378_245.0, 0.00669342162296594323
ROUNDS = 4  # each gains two digits or more
DEGREE_DECIMALS = 7


def to_wgs84(positions: Floats, datum: Datum) -> Floats:
    """Only positions in mainland China are shifted."""
    if datum == "wgs84":
        return positions
    gcj02 = _undone(_to_bd09, positions) if datum == "bd09" else positions
    wgs84 = _undone(_to_gcj02, gcj02).round(DEGREE_DECIMALS)
    in_china = np.array([town.country == "CN" for town in towns_around(wgs84)], dtype=bool)
    return np.where(in_china[:, None], wgs84, positions)


def _undone(shifted: Callable[[Floats], Floats], target: Floats) -> Floats:
    guess = target
    for _ in range(ROUNDS):
        guess = guess + target - shifted(guess)
    return guess


def _to_gcj02(positions: Floats) -> Floats:
    lon, lat = positions.T
    x, y = lon - 105, lat - 35

    def waves(angle: Floats, *terms: tuple[float, float]) -> Floats:
        return np.asarray(sum(meters * np.sin(np.pi * angle / span) for meters, span in terms) * 2 / 3)

    both = 0.1 * x * y + waves(x, (20, 1 / 6), (20, 1 / 2))
    east_m = 300 + x + 2 * y + 0.1 * x**2 + 0.1 * np.sqrt(np.abs(x)) + both
    east_m += waves(x, (20, 1), (40, 3), (150, 12), (300, 30))
    north_m = -100 + 2 * x + 3 * y + 0.2 * y**2 + 0.2 * np.sqrt(np.abs(x)) + both
    north_m += waves(y, (20, 1), (40, 3), (160, 12), (320, 30))
    squeeze = 1 - KRASOVSKY_ECCENTRICITY_SQUARED * np.sin(np.radians(lat)) ** 2
    parallel_m = KRASOVSKY_RADIUS_M * np.cos(np.radians(lat)) / np.sqrt(squeeze)
    meridian_m = KRASOVSKY_RADIUS_M * (1 - KRASOVSKY_ECCENTRICITY_SQUARED) / squeeze**1.5
    return np.asarray(positions + np.degrees(np.column_stack([east_m / parallel_m, north_m / meridian_m])))


def _to_bd09(positions: Floats) -> Floats:
    lon, lat = positions.T
    radius = np.hypot(lon, lat) + 0.00002 * np.sin(np.radians(3000 * lat))
    angle = np.arctan2(lat, lon) + 0.000003 * np.cos(np.radians(3000 * lon))
    return np.column_stack([radius * np.cos(angle) + 0.0065, radius * np.sin(angle) + 0.006])
