"""Where a scene lies on the globe."""

from typing import overload

from pyproj import Proj

from core.geometry.arrays import Floats
from core.model import Anchor, InputError, Scene

PAD_TOLERANCE_M = 1e-4
MOST_REFINEMENTS = 50


class SceneFrame:
    """Converts between a scene's meters and WGS84 degrees.

    The projection is azimuthal equidistant, so every distance and bearing from the anchor is exact.
    """

    def __init__(self, anchor: Anchor) -> None:
        self._projection = Proj(proj="aeqd", lon_0=anchor.lon, lat_0=anchor.lat, ellps="WGS84")

    @overload
    def to_globe(self, x: float, y: float) -> tuple[float, float]: ...
    @overload
    def to_globe(self, x: Floats, y: Floats) -> tuple[Floats, Floats]: ...
    def to_globe(self, x: float | Floats, y: float | Floats) -> tuple[float | Floats, float | Floats]:
        """Longitude and latitude."""
        lon, lat = self._projection(x, y, inverse=True)
        return lon, lat

    @overload
    def to_scene(self, lon: float, lat: float) -> tuple[float, float]: ...
    @overload
    def to_scene(self, lon: Floats, lat: Floats) -> tuple[Floats, Floats]: ...
    def to_scene(self, lon: float | Floats, lat: float | Floats) -> tuple[float | Floats, float | Floats]:
        """Meters east and north of the anchor."""
        x, y = self._projection(lon, lat)
        return x, y


def anchor_for_pad(scene: Scene, lon: float, lat: float) -> Anchor:
    """The anchor that puts the scene's pad on a position."""
    x, y, _ = scene.pad
    target = SceneFrame(Anchor.checked(lon=float(lon), lat=float(lat)))
    # North at the anchor is not quite north at the pad, so the way back from the pad needs refining.
    east, north = -x, -y
    for _ in range(MOST_REFINEMENTS):
        anchor_lon, anchor_lat = target.to_globe(east, north)
        anchor = Anchor(lon=anchor_lon, lat=anchor_lat)
        miss_east, miss_north = target.to_scene(*SceneFrame(anchor).to_globe(x, y))
        if max(abs(miss_east), abs(miss_north)) < PAD_TOLERANCE_M:
            return anchor
        east, north = east - miss_east, north - miss_north
    raise InputError(f'scene "{scene.label}" cannot be anchored at latitude {lat:g}, so close to a pole')
