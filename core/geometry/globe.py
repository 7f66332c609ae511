"""Great circles. Positions are arrays whose last axis is longitude and latitude in degrees."""

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats

EARTH_RADIUS_KM = 6371.0088
LEAST_SINE = 1e-7  # below it the ends coincide or lie opposite, and no one arc joins them


def great_circle_km(start: ArrayLike, end: ArrayLike) -> Floats:
    """The haversine distance, broadcast over the leading axes."""
    a, b = np.radians(start), np.radians(end)
    haversine = np.sin((b[..., 1] - a[..., 1]) / 2) ** 2
    haversine += np.cos(a[..., 1]) * np.cos(b[..., 1]) * np.sin((b[..., 0] - a[..., 0]) / 2) ** 2
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(1.0, np.sqrt(haversine))))


def unit_vectors(positions: ArrayLike) -> Floats:
    """From the middle of the earth."""
    lon, lat = np.radians(np.asarray(positions, dtype=float)).T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def great_circle_path(start: ArrayLike, end: ArrayLike, count: int = 64) -> Floats:
    """Points along the shorter arc. Longitudes run on past 180 rather than jump."""
    a, b = unit_vectors(np.array([start, end]))
    angle = float(np.arccos(np.clip(a @ b, -1, 1)))
    if np.sin(angle) < LEAST_SINE:
        return np.array([start, end], dtype=float)
    share = np.linspace(0, 1, count)[:, None]
    x, y, z = (np.sin((1 - share) * angle) * a + np.sin(share * angle) * b).T
    radians = np.column_stack([np.unwrap(np.arctan2(y, x)), np.arctan2(z, np.hypot(x, y))])
    return np.asarray(np.degrees(radians))


def middle_longitude(longitudes: ArrayLike) -> float:
    """The middle of the narrowest band that holds them all, which may span the date line."""
    ordered = np.sort(np.asarray(longitudes, dtype=float) % 360)
    if not ordered.size:
        return 0.0
    gaps = np.diff(ordered, append=ordered[0] + 360)
    widest = int(gaps.argmax())
    return float(wrap_longitude(ordered[widest] + gaps[widest] / 2 + 180))


def wrap_longitude(longitude: ArrayLike, middle: float = 0.0) -> Floats:
    """The same meridian, within 180 degrees of `middle`."""
    return np.asarray((np.asarray(longitude, dtype=float) - middle + 180) % 360 - 180 + middle)


def point_along(line: Floats, share: float) -> Floats:
    """The position that lies a share of a line's length from its start."""
    km = np.concatenate([[0.0], np.cumsum(great_circle_km(line[:-1], line[1:]))])
    lon, lat = (
        np.interp(share * km[-1], km, axis) for axis in (np.unwrap(line[:, 0], period=360), line[:, 1])
    )
    return np.array([wrap_longitude(lon), lat])
