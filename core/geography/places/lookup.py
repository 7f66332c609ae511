"""The towns that a name may mean, given what is known of its province and country."""

import difflib
import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.geography.places.names import countries_named, index_of, largest_first
from core.geography.places.spelling import name_key
from core.geography.places.towns import Town, towns
from core.geometry.globe import great_circle_km

SAME_TOWN_KM = 10.0  # a town and a district of it may share their name
NEAR_SPELLINGS, LEAST_LIKENESS = 5, 0.72
# Addresses often put these under China, where the standard gives each a code of its own.
_ALSO_UNDER = {"CN": {"HK", "MO", "TW"}}
_RANK = re.compile(
    r"(?<=..)(?:新区|[区區县縣镇鎮])$|\s(?:shi|city|xian)$|^(?:city of|stadt)\s", re.IGNORECASE
)
_POSTCODE = re.compile(r"\b(?:[A-Z]{1,2}-)?\d[\d-]*\b")
_CHINESE_ADDRESS = re.compile(r"(.{2,}?(?:省|自治区|市))(.{2,})")


class TownName(NamedTuple):
    city: str
    province: str = ""
    country: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, self))


class Matches(NamedTuple):
    """Largest first."""

    fitting: tuple[Town, ...] = ()
    elsewhere: tuple[Town, ...] = ()
    """If none fits: those of that name in another province or country."""


def look_up(name: TownName) -> Matches:
    first_elsewhere: list[int] = []
    for city, province, country in _readings(name):
        key = name_key(city)
        named = index_of("town").named(key)
        in_country = _in_country(named, country)
        if fitting := _in_province(in_country, province):
            return Matches(_distinct(fitting, key))
        first_elsewhere = first_elsewhere or in_country or named
    return Matches(elsewhere=_distinct(first_elsewhere, name_key(name.city)))


@functools.lru_cache(maxsize=1000)
def near_spellings(name: TownName) -> tuple[Town, ...]:
    key, index = name_key(name.city), index_of("town")
    if countries := countries_named(name.country):
        region_fits = np.array([region.country in countries for region in towns().regions])
        places = np.flatnonzero(region_fits[towns().region_rows[index.rows]]).tolist()
    else:  # the whole world would take seconds
        places = list(range(len(index.keys))[index.starting(key[:1])])
    keys = {index.keys[place] for place in places}
    alike = difflib.get_close_matches(key, keys, NEAR_SPELLINGS, LEAST_LIKENESS)
    rows = (row for each in alike for row in largest_first(_in_country(index.named(each), name.country))[:2])
    return tuple(towns()[row] for row in dict.fromkeys(rows))[:NEAR_SPELLINGS]


def _readings(name: TownName) -> Iterator[TownName]:
    """As written, and then as "60311 Frankfurt", "Springfield, IL" or "广东省深圳市" would be meant."""
    yield name
    city, *others = (part.strip() for part in re.split("[,，]", _POSTCODE.sub("", name.city)))
    if address := _CHINESE_ADDRESS.fullmatch(city):
        name, city = name._replace(province=name.province or address[1]), address[2]
        city = address[1] if (address := _CHINESE_ADDRESS.fullmatch(city)) else city
    for bare in dict.fromkeys((city, _RANK.sub("", city))):
        if not others:
            yield name._replace(city=bare)
        elif len(others) > 1:
            yield TownName(bare, name.province or others[0], name.country or others[-1])
        elif name.country or not countries_named(others[0]):
            yield TownName(bare, name.province or others[0], name.country)
        else:
            yield TownName(bare, name.province, others[0])
            yield TownName(bare, others[0])  # IL is Illinois as well as Israel


def _in_country(rows: list[int], country: str) -> list[int]:
    if not country:
        return rows
    codes, table = countries_named(country), towns()
    for wanted in (codes, {other for code in codes for other in _ALSO_UNDER.get(code, ())}):
        if inside := [row for row in rows if table.region(row).country in wanted]:
            return inside
    return []


def _in_province(rows: list[int], province: str) -> list[int]:
    """A province that none of these towns' countries is known to have rules nothing out."""
    if not province:
        return rows
    table, regions = towns(), set(index_of("province").named(name_key(province)))
    countries = {table.regions[region].country for region in regions}
    if countries.isdisjoint(table.region(row).country for row in rows):
        return rows
    return [row for row in rows if table.region_rows[row] in regions]


def _distinct(rows: list[int], key: str) -> tuple[Town, ...]:
    """Beside a town that is called so today, a smaller one's old or foreign name does not count."""
    kept: list[Town] = []
    has_own_name = False
    for town in map(towns().__getitem__, largest_first(rows)):
        is_own_name = name_key(town.name) == key
        if (is_own_name or not has_own_name) and not any(_same(town, other) for other in kept):
            kept.append(town)
        has_own_name |= is_own_name
    return tuple(kept)


def _same(one: Town, other: Town) -> bool:
    near = one.country == other.country and abs(one.lat - other.lat) < 1
    return near and bool(great_circle_km(one.position, other.position) < SAME_TOWN_KM)
