"""The roads that saved plans drive along."""

import numpy as np
import shapely

from core.files.osrm.server import UNREADABLE, Refusal, Server
from core.files.osrm.table import OFF_THE_MAP_KM, gaps_km
from core.geometry.arrays import Floats
from core.model import RoadShape
from core.model.distances import LonLat

# A shape may stray from its road by this share of its length, within limits of about 3 m and 200 m.
STRAY_SHARE, LEAST_STRAY_DEG, MOST_STRAY_DEG = 0.001, 0.00003, 0.002
DEGREE_DECIMALS = 5  # a meter


def fetch_shape(server: Server, start: LonLat, end: LonLat) -> RoadShape | None:
    """None when the server knows no such road."""
    try:
        answer = server.ask("route", [start, end], "overview=full&geometries=geojson")
    except Refusal as refusal:
        if refusal.code in ("NoRoute", "NoSegment"):
            return None
        raise
    try:
        if gaps_km(answer["waypoints"], 2).max() > OFF_THE_MAP_KM:
            return None
        points = np.array(answer["routes"][0]["geometry"]["coordinates"], dtype=float)
        if points.shape[1] != 2 or not (np.abs(points) <= (180, 90)).all():
            raise ValueError("not positions on the globe")
    except UNREADABLE:
        raise server.failure("sent a road that cannot be read") from None
    return RoadShape(start=start, end=end, points=_simplified(points).tolist())


def _simplified(points: Floats) -> Floats:
    line = shapely.LineString([*points, points[-1]])  # a road of no length may come as one point
    stray = min(max(STRAY_SHARE * line.length, LEAST_STRAY_DEG), MOST_STRAY_DEG)
    return np.array(line.simplify(stray).coords).round(DEGREE_DECIMALS)
