"""What every reader of a map file gives."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from core.geometry.arrays import Floats

LONGEST_NAME_SHOWN = 40

ShapeKind = Literal["polygon", "line", "point", "3D model", "other shape"]


@dataclass(frozen=True)
class Shape:
    """One polygon, line or point, as the file has it: a ring may be open, or cross itself."""

    kind: ShapeKind
    rings: Sequence[Floats] = ()
    """Rows of longitude, latitude and z in meters (NaN for none). A polygon's holes follow its outline."""
    members: Mapping[str, Any] = field(default_factory=dict)
    """What else the geometry says: ED-318's `layer` and `extent`, ED-269's limits and a circle's `radius`,
    or KML's `altitudeMode` and `extrude`."""


@dataclass(frozen=True)
class Feature:
    number: int
    """Its place in the file, from 1."""
    shapes: Sequence[Shape]
    properties: Mapping[str, Any]
    folders: tuple[str, ...] = ()
    """The names of the KML folders around it, outermost first."""

    @property
    def label(self) -> str:
        names = (self.properties.get(key) for key in ("name", "Name", "NAME", "identifier"))
        name = next((name for name in names if isinstance(name, str) and name.strip()), "")
        name = "".join(filter(str.isprintable, name))[:LONGEST_NAME_SHOWN]
        return f"feature {self.number}" + (f' ("{name}")' if name else "")


@dataclass
class FeatureFile:
    format: Literal["GeoJSON", "ED-269", "KML", "shapefile"]
    features: list[Feature]
    titles: list[str] = field(default_factory=list)
    """What the file calls itself and its content."""
    crs: str | None = None
    """The coordinate system that the file names, in any form that pyproj knows."""
    in_feet: bool = False
    """Whether that system counts in feet, as the properties then may."""
    layers: list[str] = field(default_factory=list)
    """All that an archive holds, of which `layer` was read."""
    layer: str | None = None
    notices: list[str] = field(default_factory=list)


def positions(points: Iterable[Sequence[Any]]) -> Floats:
    """Rows of x, y and z. Raises `ValueError` or `TypeError` unless each point has a finite x and y."""
    rows = np.array([(*point, None)[:3] for point in points if not isinstance(point, str)], dtype=float)
    if rows.shape[1:] != (3,) or not np.isfinite(rows[:, :2]).all():
        raise ValueError("not positions")
    rows[np.isinf(rows)] = np.nan
    return rows
