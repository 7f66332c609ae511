"""A prism's corners, which are counted along the outline and then along each hole."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from core.geometry.arrays import Floats
from core.model import InputError, Prism

Corner = tuple[float, float]
FEWEST = 3


def corners(prism: Prism) -> list[Corner]:
    return [point for ring in _rings(prism) for point in ring]


def sides(prism: Prism) -> Floats:
    """For each corner, itself and the next of its ring."""
    return np.concatenate([np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in _rings(prism)])


def with_corners(prism: Prism, points: Sequence[Corner]) -> Prism:
    source = iter(points)
    return _with_rings(prism, [[next(source) for _ in ring] for ring in _rings(prism)])


def with_corner(prism: Prism, number: int, at: Iterable[float]) -> Prism:
    return _spliced(prism, number, [_corner(at)])


def with_corner_after(prism: Prism, number: int, at: Iterable[float] | None = None) -> Prism:
    """By default in the middle of the side."""
    place = sides(prism)[number].mean(axis=0) if at is None else at
    return _spliced(prism, number, [corners(prism)[number], _corner(place)])


def without_corner(prism: Prism, number: int) -> Prism:
    smaller = _spliced(prism, number, [])
    if _is_sound(prism) and not _is_sound(smaller):
        raise InputError("without this corner, the outline would cross itself or have no area")
    return smaller


def _corner(at: Iterable[float]) -> Corner:
    x, y = at
    return round(float(x), 3), round(float(y), 3)


def _is_sound(prism: Prism) -> bool:
    return bool(shapely.Polygon(prism.outline, prism.holes).is_valid)


def _rings(prism: Prism) -> list[list[Corner]]:
    return [list(ring) for ring in (prism.outline, *(prism.holes or ()))]


def _spliced(prism: Prism, number: int, instead: Sequence[Corner]) -> Prism:
    rings = _rings(prism)
    for ring in rings:
        if 0 <= number < len(ring):
            ring[number : number + 1] = instead
            if len(ring) < FEWEST:
                raise InputError("an outline needs at least three corners")
            break
        number -= len(ring)
    return _with_rings(prism, rings)


def _with_rings(prism: Prism, rings: Sequence[Sequence[Corner]]) -> Prism:
    return prism.replace(outline=rings[0], holes=rings[1:] or None)
