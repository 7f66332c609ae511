"""From longitude and latitude to the flat world of the map, and from there to pixels."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF
from PySide6.QtGui import QTransform

from core.geometry.arrays import Bools, Floats
from core.geometry.globe import wrap_longitude
from core.geometry.mercator import Window, km_per_unit, latitude_at, mercator

FIT_MARGIN_PX = 30
GLOBE_SCALES, PLANE_SCALES = (0.8, 7.5e5), (1e-11, 1e6)


@dataclass(frozen=True)
class Projection:
    on_plane: bool = False
    middle_lon: float = 0.0
    """The world is cut open opposite this meridian, so that sites around the date line stay together."""

    def to_world(self, lon_lat: ArrayLike) -> Floats:
        if self.on_plane:
            return np.array(lon_lat, dtype=float)
        points = mercator(lon_lat)
        points[..., 0] = wrap_longitude(points[..., 0], self.middle_lon)
        return points

    def to_lon_lat(self, world: Floats) -> tuple[float, float]:
        x, y = world.tolist()
        if not self.on_plane:
            x, y = float(wrap_longitude(x)), latitude_at(y)
        return round(x, 6), round(y, 6)


@dataclass(frozen=True)
class MapCamera:
    projection: Projection = Projection()
    x: float = 0.0
    y: float = 0.0
    scale: float = 1.0
    """Pixels for one unit of the world."""
    width: int = 1
    height: int = 1

    @property
    def transform(self) -> QTransform:
        left, top = self.to_pixels(np.zeros(2)).tolist()
        return QTransform(self.scale, 0, 0, -self.scale, left, top)

    @property
    def km_per_pixel(self) -> float:
        """In the middle of the view."""
        return (1.0 if self.projection.on_plane else km_per_unit(self.y)) / self.scale

    def window(self, margin_px: float = 0.0) -> Window:
        across, up = ((side / 2 + margin_px) / self.scale for side in (self.width, self.height))
        return Window(self.x - across, self.y - up, self.x + across, self.y + up)

    def to_pixels(self, world: Floats) -> Floats:
        return np.asarray(
            (world - (self.x, self.y)) * (self.scale, -self.scale) + (self.width / 2, self.height / 2)
        )

    def to_world(self, pixel: QPointF) -> Floats:
        right, up = pixel.x() - self.width / 2, self.height / 2 - pixel.y()
        return np.array([self.x + right / self.scale, self.y + up / self.scale])

    def to_lon_lat(self, pixel: QPointF) -> tuple[float, float]:
        return self.projection.to_lon_lat(self.to_world(pixel))

    def sees(self, pixels: Floats, margin: float = 0.0) -> Bools:
        inside = (pixels >= -margin) & (pixels <= (self.width + margin, self.height + margin))
        return np.asarray(inside.all(axis=-1))

    def looking_at(self, x: float, y: float) -> Self:
        if not self.projection.on_plane:
            middle = self.projection.middle_lon
            x, y = min(middle + 180, max(middle - 180, x)), min(170, max(-170, y))
        return replace(self, x=float(x), y=float(y))

    def panned(self, by: QPointF) -> Self:
        return self.looking_at(self.x - by.x() / self.scale, self.y + by.y() / self.scale)

    def zoomed(self, factor: float, at: QPointF) -> Self:
        least, most = PLANE_SCALES if self.projection.on_plane else GLOBE_SCALES
        closer = replace(self, scale=min(most, max(least, self.scale * factor)))
        return closer.looking_at(*(self.to_world(at) - closer.to_world(at) + (self.x, self.y)))

    def fitted(self, world: Floats) -> Self:
        low, high = world.min(axis=0), world.max(axis=0)
        span = np.maximum(high - low, 1e-9) if (high > low).any() else np.full(2, 20.0)
        room = np.maximum(np.array([self.width, self.height]) - 2 * FIT_MARGIN_PX, 1)
        centered = self.looking_at(*(low + high) / 2)
        return centered.zoomed(
            float((room / span).min()) / self.scale, QPointF(self.width / 2, self.height / 2)
        )
