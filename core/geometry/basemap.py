"""The outlines of the world's countries, from Natural Earth (public domain)."""

import functools

import numpy as np

from core.geometry.arrays import Floats
from resources import BASE_MAP


@functools.cache
def land_rings() -> list[Floats]:
    """Open rings of longitude and latitude. One that crosses the date line runs on past 180."""
    with np.load(BASE_MAP) as data:
        return np.split(np.cumsum(data["steps"], axis=0) / data["units_per_degree"], data["ends"][:-1])
