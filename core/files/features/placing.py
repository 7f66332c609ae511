"""From a file's own coordinate system to longitude and latitude."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from core.files.features.records import FeatureFile
from core.geometry.arrays import Floats
from core.geometry.globe import middle_longitude, wrap_longitude
from core.model import InputError

if TYPE_CHECKING:
    import pyproj

CRS_EXAMPLE = "such as EPSG:25833"
LONGEST_CRS_SHOWN = 60
# Countries use one UTM zone for all their land, well past its borders.
BEYOND_AREA_DEG = 8.0
WGS84_RADIUS_M = 6_378_137


class PositionError(InputError):
    """The file may be readable in another coordinate system, or with its coordinates swapped."""


class UnknownCrsError(PositionError):
    """The file can be read once its coordinate system is given."""


def place_on_globe(found: FeatureFile, crs: str | None, swapped: bool, source: str) -> None:
    """In place. Longitudes run on past 180 rather than jump, so that a shape on the date line stays whole."""
    rings = [ring for feature in found.features for shape in feature.shapes for ring in shape.rings]
    if not rings:
        return
    points = np.concatenate(rings)[:, [1, 0, 2] if swapped else [0, 1, 2]]
    first = f"{points[0, 0]:.10g}, {points[0, 1]:.10g}"
    system = coordinate_system(text) if (text := crs or found.crs) else None
    if system is not None:
        found.notices += _transform(points, system)
        found.in_feet = "foot" in system.axis_info[-1].unit_name.lower()
    elif found.format == "shapefile":
        found.notices.append("The shapefile has no .prj file, so its positions were taken for degrees.")
    if not (np.abs(points[:, :2]) <= (360, 90)).all():
        if (np.abs(points[:, :2]) <= (90, 180)).all():
            raise PositionError(f"{source}: longitude and latitude look swapped in {first}.")
        expected = "longitudes and latitudes" if system is None else f"valid in {system.name}"
        no_prj = ", and there is no .prj file" if system is None and found.format == "shapefile" else ""
        raise UnknownCrsError(
            f"{source}: not all positions are {expected} (the first is {first}){no_prj}. "
            f"Give the file's coordinate system, {CRS_EXAMPLE}."
        )
    points[:, 0] -= 360 * np.round((points[:, 0] - middle_longitude(points[:, 0])) / 360)
    start = 0
    for ring in rings:
        ring[:] = points[start : start + len(ring)]
        start += len(ring)


def coordinate_system(text: str) -> "pyproj.CRS":
    import pyproj  # slow to import

    shown = " ".join(text.split())[:LONGEST_CRS_SHOWN]
    try:
        system = pyproj.CRS.from_user_input(text)
    except (pyproj.exceptions.ProjError, UnicodeError):
        raise UnknownCrsError(f'"{shown}" is not a known coordinate system, {CRS_EXAMPLE}.') from None
    if not (system.is_geographic or system.is_projected):
        raise UnknownCrsError(f'"{shown}" is not a coordinate system for maps, {CRS_EXAMPLE}.')
    return system


def _transform(points: Floats, system: "pyproj.CRS") -> list[str]:
    """In place, with z in meters. Gives what the user should know."""
    import pyproj

    try:
        transformer = pyproj.Transformer.from_crs(system, "OGC:CRS84", always_xy=True)
    except pyproj.exceptions.ProjError:
        raise UnknownCrsError(
            f"{system.name} cannot be placed on the globe. Give one {CRS_EXAMPLE}."
        ) from None
    looked_like_degrees = bool((np.abs(points[:, :2]) <= (180, 90)).all())
    points[:, 0], points[:, 1] = transformer.transform(points[:, 0].tolist(), points[:, 1].tolist())
    if system.is_projected or len(system.axis_info) > 2:
        points[:, 2] *= system.axis_info[-1].unit_conversion_factor
    if system.name.startswith(("WGS 84", "GCS_WGS_1984")) and system.is_geographic:
        return []
    notices = [f"Positions were read as {system.name}."]
    if system.is_projected and looked_like_degrees:
        notices.append(f"The positions look like degrees, not like {system.name}. If so, give EPSG:4326.")
    elif np.isfinite(points[:, :2]).all():
        notices += _doubts(np.median(points[:, :2], axis=0), system, transformer)
    return notices


def _doubts(middle: Floats, system: "pyproj.CRS", transformer: "pyproj.Transformer") -> Iterator[str]:
    import pyproj

    lon, lat = middle.tolist()
    code = None if system.area_of_use else system.to_epsg()  # a .prj file does not state the area
    if area := (pyproj.CRS.from_epsg(code) if code else system).area_of_use:
        half_width = (area.east - area.west + (360 if area.east < area.west else 0)) / 2
        aside = abs(float(wrap_longitude(lon - area.west - half_width))) - half_width
        if max(aside, area.south - lat, lat - area.north) > BEYOND_AREA_DEG:
            yield (
                f"The positions come out at longitude {lon:.3f}, latitude {lat:.3f}, far from where "
                f"{system.name} is used. Check the coordinate system, and the order of the coordinates."
            )
    try:
        unshifted = "ballpark" in transformer.get_last_used_operation().description.lower()
    except pyproj.exceptions.ProjError:
        unshifted = "ballpark" in transformer.description.lower()
    if unshifted and system.ellipsoid and round(system.ellipsoid.semi_major_metre) != WGS84_RADIUS_M:
        yield (
            f"The shift from {system.name} to WGS 84 is not known here, so the positions may be off by "
            "hundreds of meters. Check them before flying."
        )
