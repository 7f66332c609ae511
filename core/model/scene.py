"""A drone scene: meters, with x east and y north of its south-west corner."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from core.model.base import (
    MAX_CUSTOMERS,
    MAX_OBSTACLES,
    MAX_SCENE_M,
    Coordinate,
    Id,
    Length,
    Number,
    Point2,
    Point3,
    Value,
    require_unique,
)

Ring = Annotated[tuple[Point2, ...], Field(min_length=3)]
Height = Annotated[float, Field(strict=True, ge=0, le=20_000)]
Extent = Annotated[float, Field(strict=True, ge=1, le=MAX_SCENE_M)]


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


Obstacle = Cube | Peak | Prism


class Anchor(Value):
    lon: Annotated[float, Field(strict=True, ge=-180, le=180)]
    lat: Annotated[float, Field(strict=True, ge=-90, le=90)]


class Customer(Value):
    id: Id
    position: Point3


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

    @property
    def label(self) -> str:
        return self.name or self.id

    def customer(self, customer_id: str) -> Customer | None:
        return next((customer for customer in self.customers if customer.id == customer_id), None)

    @model_validator(mode="after")
    def _check_ids(self) -> Self:
        require_unique("customers", (customer.id for customer in self.customers))
        return self


def obstacle_noun(obstacle: Obstacle) -> str:
    if isinstance(obstacle, Prism):
        return "no-fly zone" if obstacle.height_m is None else "building"
    return obstacle.kind


def obstacle_label(scene: Scene, index: int) -> str:
    """How users know an obstacle, such as "peak 3"."""
    return f"{obstacle_noun(scene.obstacles[index])} {index + 1}"
