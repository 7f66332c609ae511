"""A drone scene: meters, with x east and y north of its south-west corner."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from core.model.base import (
    MAX_CUSTOMERS,
    MAX_OBSTACLES,
    MAX_SCENE_M,
    MAX_TERRAIN_POINTS,
    Amount,
    Coordinate,
    Flag,
    Height,
    Id,
    Length,
    Number,
    Point2,
    Point3,
    Value,
    require_unique,
)

Ring = Annotated[tuple[Point2, ...], Field(min_length=3)]
Extent = Annotated[float, Field(strict=True, ge=1, le=MAX_SCENE_M)]
Elevation = Annotated[float, Field(strict=True, ge=-20_000, le=20_000)]

COVER_TOLERANCE_M = 0.01


class Cube(Value):
    kind: Literal["cube"] = "cube"
    x: Coordinate
    y: Coordinate
    width_m: Length
    depth_m: Length
    height_m: Height
    rotation_deg: Number = 0.0


class Peak(Value):
    kind: Literal["peak"] = "peak"
    x: Coordinate
    y: Coordinate
    radius_m: Length
    height_m: Height


class Prism(Value):
    """A building, or a no-fly zone when it has no height."""

    kind: Literal["prism"] = "prism"
    outline: Ring
    holes: tuple[Ring, ...] | None = None
    height_m: Height | None = None
    floor_m: Height | None = None
    """It starts this far above the ground, so that a drone may pass under it."""
    name: str = ""
    height_guessed: Flag = False
    """The file that it came from gave no height for it."""

    @property
    def is_zone(self) -> bool:
        """Airspace, and so nothing to stand on. A zone with a top has a floor, if only of 0."""
        return self.height_m is None or self.floor_m is not None


Obstacle = Cube | Peak | Prism


class Anchor(Value):
    lon: Annotated[float, Field(strict=True, ge=-180, le=180)]
    lat: Annotated[float, Field(strict=True, ge=-90, le=90)]


class Customer(Value):
    id: Id
    position: Point3
    """Its z is above the ground at that place, as is the pad's."""
    parcel_kg: Amount = 0.0


class Terrain(Value):
    """The ground, which is bilinear between the points of a grid."""

    cell_m: Annotated[float, Field(strict=True, ge=0.1, le=MAX_SCENE_M)]
    heights: Annotated[tuple[Annotated[tuple[Elevation, ...], Field(min_length=2)], ...], Field(min_length=2)]
    """Rows from south to north: `heights[j][i]` is the ground at (i, j) x `cell_m`."""
    base_m: Elevation | None = None
    """The height of z = 0 above sea level."""

    @property
    def width_m(self) -> float:
        return (len(self.heights[0]) - 1) * self.cell_m

    @property
    def depth_m(self) -> float:
        return (len(self.heights) - 1) * self.cell_m

    @model_validator(mode="after")
    def _check_grid(self) -> Self:
        columns = len(self.heights[0])
        for index, row in enumerate(self.heights):
            if len(row) != columns:
                raise ValueError(f"heights[{index}] has {len(row)} values, but heights[0] has {columns}")
        if (count := columns * len(self.heights)) > MAX_TERRAIN_POINTS:
            raise ValueError(f"heights has {count:,} values; the limit is {MAX_TERRAIN_POINTS:,}")
        return self


class Scene(Value):
    id: Id
    name: str = ""
    width_m: Extent = 4000.0
    depth_m: Extent = 4000.0
    anchor: Anchor | None = None
    pad: Point3
    customers: Annotated[tuple[Customer, ...], Field(max_length=MAX_CUSTOMERS)] = ()
    obstacles: Annotated[
        tuple[Annotated[Obstacle, Field(discriminator="kind")], ...], Field(max_length=MAX_OBSTACLES)
    ] = ()
    terrain: Terrain | None = None
    wind: tuple[Number, Number] = (0.0, 0.0)
    """The air's own velocity, east and north, in m/s."""
    drones: Annotated[int, Field(strict=True, ge=1, le=10**9)] | None = None
    """How many the pad has. None is one for each customer."""
    true_anchor: Anchor | None = None
    """The anchor with which its imported buildings, terrain and zones lie where they really are."""

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def wind_m_s(self) -> float:
        return math.hypot(*self.wind)

    def customer(self, customer_id: str) -> Customer | None:
        return next((customer for customer in self.customers if customer.id == customer_id), None)

    @model_validator(mode="after")
    def _check_ids(self) -> Self:
        require_unique("customers", (customer.id for customer in self.customers))
        return self

    @model_validator(mode="after")
    def _check_cover(self) -> Self:
        ground = self.terrain
        if ground and max(self.width_m - ground.width_m, self.depth_m - ground.depth_m) > COVER_TOLERANCE_M:
            raise ValueError(
                f"the terrain ({ground.width_m:g} x {ground.depth_m:g} m) does not cover "
                f"the scene ({self.width_m:g} x {self.depth_m:g} m)"
            )
        return self


def obstacle_noun(obstacle: Obstacle) -> str:
    if isinstance(obstacle, Prism) and obstacle.floor_m is not None:
        return "zone"
    if isinstance(obstacle, Prism):
        return "no-fly zone" if obstacle.height_m is None else "building"
    return obstacle.kind


def obstacle_label(scene: Scene, index: int) -> str:
    """How users know an obstacle, such as "peak 3"."""
    obstacle = scene.obstacles[index]
    name = f' "{obstacle.name}"' if isinstance(obstacle, Prism) and obstacle.name else ""
    return f"{obstacle_noun(obstacle)} {index + 1}{name}"
