"""Where the scene is seen from, and the way between its meters and the screen's pixels."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats

FOCAL_LENGTH = 2.1  # in view heights
NEAR_SHARE = 0.02
TOP_VIEW_DEPTH_M = 25_000.0
DISTANCES_M = (10.0, 5e6)
ELEVATIONS_DEG = (4.0, 88.0)
LEAST_DIP = 0.02
"""A ray that would miss a level plane is bent down to this slope."""
GRID_PX = 16


def round_step_up(at_least: float) -> float:
    """The next number of the series 1, 2, 5, 10, ..."""
    power = 10.0 ** math.floor(math.log10(at_least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= at_least)


@dataclass(frozen=True)
class Camera:
    """It looks at the point (x, y, z) on the ground. The top view has north up and no perspective."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    distance_m: float = 1000.0
    heading_deg: float = -14.0
    elevation_deg: float = 36.0
    exaggeration: float = 1.0
    top: bool = False
    width: int = 640
    height: int = 480

    @property
    def meters_per_pixel(self) -> float:
        return self.distance_m / (FOCAL_LENGTH * self.height)

    @property
    def grid_m(self) -> float:
        return round_step_up(GRID_PX * self.meters_per_pixel)

    @property
    def near_m(self) -> float:
        """Nothing nearer is drawn."""
        return NEAR_SHARE * self.distance_m

    @property
    def middle(self) -> Floats:
        return np.array([self.width / 2, self.height / 2])

    @cached_property
    def axes(self) -> Floats:
        """The directions right, up and forward, as rows."""
        heading, dip = map(math.radians, (0, 90) if self.top else (self.heading_deg, self.elevation_deg))
        east, north, level, down = math.sin(heading), math.cos(heading), math.cos(dip), math.sin(dip)
        return np.array(
            [(north, -east, 0), (east * down, north * down, level), (east * level, north * level, -down)]
        )

    @cached_property
    def matrix(self) -> Floats:
        """From the scene's meters to OpenGL's clip space."""
        view = np.eye(4)
        view[:3, :3], view[:3, 3] = self.axes * self._stretch, -self.axes @ self._eye
        lens = np.diag([2 * FOCAL_LENGTH * self.height / self.width, 2 * FOCAL_LENGTH, 0, 0])
        if self.top:
            lens[2, 2:] = np.array([1, -self.distance_m]) * self.distance_m / TOP_VIEW_DEPTH_M
            lens[2] /= self.exaggeration
            lens[3, 3] = self.distance_m
        else:
            lens[2:, 2:] = [(1, -2 * self.near_m), (1, 0)]
        return lens @ view

    def project(self, points: ArrayLike) -> Floats:
        """Pixels for points. What is behind the camera gives NaN."""
        clip = self._to_clip(points)
        clip[clip[..., 3] < self.near_m] = np.nan
        return self._to_screen(clip)[..., :2]

    def project_segments(self, segments: Floats) -> Floats:
        """The ends of each segment's part before the camera: pixels, and a depth of -1 to 1."""
        clip = self._to_clip(segments)
        if (is_seen := clip[:, :, 3] > self.near_m).all():
            return self._to_screen(clip)
        clip = clip[is_seen.any(axis=1)]
        for end in (0, 1):
            behind = clip[:, end, 3] < self.near_m
            own, other = clip[behind, end], clip[behind, 1 - end]
            shares = (self.near_m - own[:, 3:]) / (other[:, 3:] - own[:, 3:])
            clip[behind, end] = own + shares * (other - own)
        return self._to_screen(clip)

    def ray(self, pixel: ArrayLike) -> tuple[Floats, Floats]:
        """An origin and a direction, in true meters."""
        aside = (np.asarray(pixel) - self.middle) * (1, -1) * self.meters_per_pixel @ self.axes[:2]
        if self.top:
            return np.add((self.x, self.y, self.z + TOP_VIEW_DEPTH_M), aside * (1, 1, 0)), np.array(
                [0, 0, -1.0]
            )
        return self._eye / self._stretch, (self.axes[2] + aside / self.distance_m) / self._stretch

    def on_level(self, pixel: ArrayLike, z: float | None = None) -> Floats:
        """The x and y seen at a pixel on the level plane at a height, by default the one looked at."""
        origin, direction = self.ray(pixel)
        fall = min(direction[2], -LEAST_DIP / self.exaggeration)
        return np.asarray(origin + direction * max(((self.z if z is None else z) - origin[2]) / fall, 0))[:2]

    def rise_per_pixel(self, at: ArrayLike) -> float:
        """The meters of height that a pixel of pulling is worth. From above, it is as if seen aslant."""
        depth_m = max(float(self._to_clip(at)[3]), self.near_m)
        slant = max(float(self.axes[1, 2]), 0.5)
        return self.meters_per_pixel * depth_m / self.distance_m / slant / self.exaggeration

    def aimed_at(self, point: Floats) -> Self:
        """At another point on its line of sight, from where it stands."""
        x, y, z = point.tolist()
        distance_m = self.distance_m if self.top else float(self._to_clip(point)[3])
        return replace(self, x=x, y=y, z=z, distance_m=distance_m) if distance_m >= DISTANCES_M[0] else self

    def orbited(self, right_deg: float, up_deg: float) -> Self:
        elevation_deg = float(np.clip(self.elevation_deg + up_deg, *ELEVATIONS_DEG))
        return replace(self, heading_deg=(self.heading_deg + right_deg) % 360, elevation_deg=elevation_deg)

    def panned(self, start: ArrayLike, end: ArrayLike) -> Self:
        """The ground that was at one pixel comes to lie at another."""
        shift = self.on_level(start) - self.on_level(end)
        # Near the horizon a pixel is kilometers long.
        most_m = 12 * self.meters_per_pixel * float(np.linalg.norm(np.subtract(end, start)))
        return self._shifted(shift * min(1.0, most_m / (float(np.hypot(*shift)) or 1)))

    def zoomed(self, factor: float, pixel: ArrayLike) -> Self:
        """The ground at the pixel stays there."""
        distance_m = float(np.clip(self.distance_m / factor, *DISTANCES_M))
        toward = self.on_level(pixel) - (self.x, self.y)
        toward *= min(1.0, 2 * self.distance_m / (float(np.hypot(*toward)) or 1))
        return replace(self, distance_m=distance_m)._shifted(toward * (1 - distance_m / self.distance_m))

    def fitted(self, points: Floats, margin_px: float = 26) -> Self:
        """Seen from the same side, with the points filling the view."""
        x, y, _ = (points.min(axis=0) + points.max(axis=0)) / 2
        size_m = float(np.linalg.norm(np.ptp(points, axis=0)) + np.ptp(points[:, 2]) * self.exaggeration)
        distance_m = max(4 * size_m, DISTANCES_M[0])
        camera = replace(self, x=float(x), y=float(y), z=float(points[:, 2].min()), distance_m=distance_m)
        room = np.maximum(2 * (self.middle - margin_px), self.middle)
        for _ in range(12):  # perspective makes each step an estimate
            if np.isnan(pixels := camera.project(points)).any():
                return replace(camera, distance_m=2 * camera.distance_m)
            camera = camera.panned((pixels.min(axis=0) + pixels.max(axis=0)) / 2, self.middle)
            fill = max(float((np.ptp(pixels, axis=0) / room).max()), 0.25)
            camera = camera.zoomed(fill**-0.7, self.middle)
            if abs(fill - 1) * self.width < 1:
                break
        return camera

    @property
    def _stretch(self) -> Floats:
        return np.array([1, 1, self.exaggeration])

    @property
    def _eye(self) -> Floats:
        return np.asarray((self.x, self.y, self.z * self.exaggeration) - self.axes[2] * self.distance_m)

    def _shifted(self, shift: Floats) -> Self:
        return replace(self, x=self.x + float(shift[0]), y=self.y + float(shift[1]))

    def _to_clip(self, points: ArrayLike) -> Floats:
        places = np.asarray(points, dtype=float)
        clip = places.reshape(-1, 3) @ self.matrix[:, :3].T + self.matrix[:, 3]
        return np.asarray(clip.reshape(*places.shape[:-1], 4))

    def _to_screen(self, clip: Floats) -> Floats:
        x, y = self.middle
        return np.asarray(clip[..., :3] / clip[..., 3:] * (x, -y, 1) + (x, y, 0))
