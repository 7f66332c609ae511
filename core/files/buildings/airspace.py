"""Telling airspace zones from buildings. As a building, a zone would have a roof for drones to fly over."""

import re
from collections.abc import Iterator
from functools import lru_cache

from core.files.buildings.properties import BUILDING_WORDS, entries, is_tagged_building, spelling_of
from core.files.features import FeatureFile
from core.model import InputError
from core.model.errors import shown

# Each is matched against `spelling_of` a text. A shapefile cuts the names of properties to ten letters.
_ZONE_KEYS = re.compile(
    r"(upper|lower)(limit|val|verti|ref|alt|uom|unit).*|zoneauth.*|uomdim.*|uspacecl.*|icaoclass|airspace.*|"
    r"limitedapp.*|arpt\d.*|apt\d(faaid|icao|laanc).*|nofly.*"
)
_KIND_KEYS = re.compile(r"(zone|area|local)?(type|kind|class|category|restriction?)(code)?|zone")
_ZONE_KINDS = re.compile(
    r"prohibited|restricted|danger|reqauthori[sz]ation|conditional|norestriction|uspace|ctr|atz|tma|tfr|frz"
)
_ZONE_PHRASES = re.compile(
    r"geozone|geofence|(drone|uas|uav|rpas)(geographical)?(zone|restrict|ban)|"
    r"(prohibited|restricted|danger)(zone|area|airspace)|flightrestrict|flight(s)?prohibit|"
    r"flugverbot|flugbeschraenk|drohnenverbot|drohnenzone|kontrollzone|zones?interdite|"
    r"interdi\w{0,8}de(sur)?vol|zonas?(prohibida|restringida)|zon[ae](vietat|proibit)|禁飞|限飞|禁飛|飛行禁止"
)
# Matched against the text as it is, since "Casino Flyover" is no zone.
_ZONE_WORDS = re.compile(r"(?i:(?<![a-z])no[\W_]?(fly|drone|flight))|(?<![A-Z])(NFZ|TFR|FRZ)(?![A-Z])")
# One building may be called so, but not a whole file or folder, nor a kind.
_ZONE_HEADINGS = re.compile(
    r"airspace|luftraum|espaces?a[eé]rien|espacioa[eé]reo|spazioaereo|空域|^(prohibited|restricted)$|^nfzs?"
)


class AirspaceError(InputError):
    """The file can be imported as zones."""


def refuse_zones(found: FeatureFile, source: str) -> None:
    for sign in _signs(found):
        raise AirspaceError(
            f"{source} holds airspace zones, not buildings: {sign}. As buildings, drones would fly over "
            "them. Import them as zones."
        )


def _signs(found: FeatureFile) -> Iterator[str]:
    for feature in found.features:
        if found.format == "ED-269":
            yield f"it is in the ED-269 format, starting with {feature.label}"
        for shape in feature.shapes:
            if isinstance(shape.members.get("layer"), dict) or "extent" in shape.members:
                yield f"{feature.label} is a zone in the ED-318 format"
    untagged = [feature for feature in found.features if not is_tagged_building(feature.properties)]
    for feature in untagged:
        for key, value in entries(feature.properties):
            if value not in (None, "") and _tells_of_zone(key, value if isinstance(value, str) else ""):
                yield f"{feature.label} has {key} = {shown(value)}"
        yield from (
            f"{feature.label} is in the folder {shown(name)}" for name in feature.folders if _heads(name)
        )
    if untagged and not any(BUILDING_WORDS.search(title) for title in found.titles):
        yield from (f"it calls itself {shown(title)}" for title in found.titles if _heads(title))


@lru_cache(maxsize=4096)
def _tells_of_zone(key: str, text: str) -> bool:
    name = spelling_of(key)
    if _KIND_KEYS.fullmatch(name):
        return bool(_ZONE_KINDS.fullmatch(spelling_of(text))) or _heads(text)
    if name in ("name", "title", "label", "description", "layer"):
        return _names_zone(text)
    return bool(_ZONE_KEYS.fullmatch(name))


def _names_zone(text: str) -> bool:
    return bool(_ZONE_WORDS.search(text) or _ZONE_PHRASES.search(spelling_of(text)))


@lru_cache(maxsize=4096)
def _heads(title: str) -> bool:
    """Whether a title is one for zones."""
    fits = _names_zone(title) or _ZONE_HEADINGS.search(spelling_of(title))
    return bool(fits) and not BUILDING_WORDS.search(title)
