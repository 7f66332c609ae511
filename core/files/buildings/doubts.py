"""Whether the heights and positions that were read make sense."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import median

import numpy as np

from core.evaluation.wording import amount, counted
from core.files.buildings.footprints import Footprint
from core.files.buildings.heights import DRAWING, Height
from core.files.buildings.properties import amount_in, meaning_of, spelling_of
from core.geometry.globe import great_circle_km
from core.model import Project

TALLEST_BUILDING_M, LOWEST_BUILDING_M = 830, 1.5
TALL_DISTRICT_M, FEWEST_FOR_A_DISTRICT = 60, 3
USUAL_LEVEL_M = (1.5, 7.5)
SMALLEST_USUAL_M2, LARGEST_USUAL_M2 = 2, 250_000
STRAY_KM, STRAY_FACTOR = 5.0, 10
FAR_FROM_SITES_KM = 100
MOST_CANDIDATES_NAMED = 6

_FEET_OR_SEA = "Are the heights in feet, or above the sea?"
_HEIGHT_HINT = re.compile(
    r"h(eigh|gt|oeh|oog|oejd|aut)|alt|elev|roof|dach|top|tall|floor|stor[ei]|level|高|^[hz]"
)
_NO_HEIGHT = re.compile(
    r"id$|^id|^bin$|code|year|jahr|yr$|date|area|len(g|gth)?$|perim|zip|post|number$|^n[or]$|^layer$|^name$|"
    r"^addr|^(lon|lat|x|y)$|width|opacity|ground|^version$|^ele$|shape|colou?r"
)


def numeric_properties(buildings: Sequence[Footprint]) -> dict[str, list[float]]:
    """The values above 0 of each property that could be picked as the height."""
    values: dict[str, list[float]] = defaultdict(list)
    for building in buildings:
        for key, value in building.properties.items():
            if isinstance(value, str | int | float) and (number := amount_in(value)):
                values[key].append(number)
    return dict(values)


def height_candidates(buildings: Sequence[Footprint], heights: Sequence[Height]) -> Iterator[str]:
    """Names the unknown properties that may hold a height which was not found, likeliest first."""
    used = {height.reading.key for height in heights if height.reading}
    likely: dict[str, float] = {}
    for source in ("default", "levels"):
        lacking = [each for each, height in zip(buildings, heights, strict=True) if height.source == source]
        for key, values in numeric_properties(lacking).items():
            name, known = spelling_of(key), meaning_of(key)
            # By OpenStreetMap's rule this is the roof alone, but elsewhere it is the whole building.
            unknown = not known or (known.role == "roof_height" and not used)
            hinted = source == "default" or _HEIGHT_HINT.search(name)
            if unknown and hinted and key not in used and not _NO_HEIGHT.search(name):
                likely.setdefault(key, median(values))
    ranked = sorted(likely, key=lambda key: not _HEIGHT_HINT.search(spelling_of(key)))
    if named := [f'"{key}" (typically {amount(likely[key])})' for key in ranked[:MOST_CANDIDATES_NAMED]]:
        yield f"The height may be in {' or '.join(named)}. If so, pick that property and its unit."


def height_doubts(buildings: Sequence[Footprint], heights: Sequence[Height], in_feet: bool) -> Iterator[str]:
    given = [
        (each, height) for each, height in zip(buildings, heights, strict=True) if height.source == "given"
    ]
    if not given:
        return
    typical_m = median(height.meters for _, height in given)
    per_level = [height.meters / height.levels for _, height in given if height.levels]
    unitless = [
        each for _, height in given if (each := height.reading) and each.key != DRAWING and not each.unit
    ]
    if per_level and median(per_level) > USUAL_LEVEL_M[1]:
        yield f"A level is typically {amount(median(per_level))} m high. {_FEET_OR_SEA}"
    elif typical_m > TALL_DISTRICT_M and len(given) >= FEWEST_FOR_A_DISTRICT and not per_level:
        yield f"Half of the heights are {amount(typical_m)} m or more. {_FEET_OR_SEA}"
    elif in_feet and unitless:
        yield f'The file\'s positions are in feet, but "{unitless[0].key}" was read as meters.'
    for odd, cause in (
        ([pair for pair in given if pair[1].meters > TALLEST_BUILDING_M], "higher than any that stands"),
        (
            [pair for pair in given if pair[1].meters < _lowest_m(pair[1])],
            "too low for a building or its levels",
        ),
    ):
        if odd:
            building, height = odd[0]
            example = f"{amount(height.meters)} m for {building.label}"
            yield f"{counted(len(odd), 'height')} may be {cause}, such as {example}."


def _lowest_m(height: Height) -> float:
    return max(LOWEST_BUILDING_M, USUAL_LEVEL_M[0] * (height.levels or 0))


def size_doubts(buildings: Sequence[Footprint]) -> Iterator[str]:
    if (typical_m2 := median(each.area_m2 for each in buildings)) < SMALLEST_USUAL_M2:
        yield f"A typical building covers only {typical_m2:.2g} m². Check the coordinate system."
    if large := [each for each in buildings if each.area_m2 > LARGEST_USUAL_M2]:
        yield (
            f"{counted(len(large), 'outline')} may be too large for a building, such as {large[0].label} "
            f"with {large[0].area_m2:,.0f} m². Drones will fly over it, so it must not be a no-fly zone."
        )


def stray_doubts(buildings: Sequence[Footprint]) -> Iterator[str]:
    middles = np.array([each.middle for each in buildings])
    km = great_circle_km(middles, np.quantile(middles, 0.5, axis=0, method="lower"))
    if (strays := km > max(STRAY_KM, STRAY_FACTOR * np.quantile(km, 0.5, method="lower"))).any():
        yield (
            f"Far from the others: {counted(int(strays.sum()), 'building')}, such as "
            f"{buildings[int(km.argmax())].label}, {km.max():,.0f} km away."
        )


def place_doubts(buildings: Sequence[Footprint], project: Project) -> Iterator[str]:
    if project.on_plane or not project.sites:
        return
    lon, lat = np.median([each.middle for each in buildings], axis=0).tolist()
    sites = [(site.lon, site.lat) for site in project.sites]
    km, swapped_km = (float(great_circle_km(sites, place).min()) for place in ((lon, lat), (lat, lon)))
    if km > FAR_FROM_SITES_KM:
        advice = (
            "Longitude and latitude look swapped"
            if swapped_km < FAR_FROM_SITES_KM
            else "Check their position"
        )
        yield (
            f"The buildings are at longitude {lon:.3f}, latitude {lat:.3f}, {km:,.0f} km from the project's "
            f"nearest site. {advice}."
        )
