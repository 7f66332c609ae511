"""Airports by code, city or name."""

import functools
from typing import NamedTuple

import airportsdata

from core.geography.places.spelling import name_key


class Airport(NamedTuple):
    code: str
    icao: str
    name: str
    city: str
    country: str
    lon: float
    lat: float


def search_airports(text: str, limit: int = 10) -> list[Airport]:
    """A code comes first, then the city's airports, the international ones leading."""
    wanted, ranked = name_key(text), []
    for city, name, airport in _airports() if wanted else ():
        by_code = wanted.upper() in (airport.code, airport.icao)
        if by_code or wanted in city + name:
            rank = (
                not by_code,
                city != wanted,
                not city.startswith(wanted),
                "international" not in name,
                city,
            )
            ranked.append((rank, airport))
    return [airport for _, airport in sorted(ranked)[:limit]]


def airport_at_code(code: str) -> tuple[float, float] | None:
    """The longitude and latitude of the airport with this IATA code."""
    return _positions().get(code)


@functools.cache
def _positions() -> dict[str, tuple[float, float]]:
    return {airport.code: (airport.lon, airport.lat) for _, _, airport in _airports()}


@functools.cache
def _airports() -> list[tuple[str, str, Airport]]:
    airports = (
        Airport(code, row["icao"], row["name"], row["city"], row["country"], row["lon"], row["lat"])
        for code, row in airportsdata.load("IATA").items()
    )
    return [(name_key(airport.city), name_key(airport.name), airport) for airport in airports]
