"""Towns, provinces and countries by any of their names."""

import functools
from bisect import bisect_left, bisect_right
from collections.abc import Iterable

import numpy as np

from core.geography.packing import unpack_lines
from core.geography.places.spelling import name_key
from core.geography.places.towns import Town, towns
from resources import PLACES

LAST_LETTER = chr(0x10FFFF)
# Those of the signs on vehicles that are no ISO code. Europe's forwarders write them, as in D-80331.
VEHICLE_CODES = {
    "a": "AT", "b": "BE", "d": "DE", "e": "ES", "f": "FR", "fl": "LI", "h": "HU", "i": "IT", "l": "LU",
    "m": "MT", "n": "NO", "nmk": "MK", "p": "PT", "s": "SE", "slo": "SI", "uk": "GB",
}  # fmt: skip


class NameIndex:
    """Sorted keys (see `name_key`), each beside the row that it names. A key may repeat."""

    def __init__(self, subject: str) -> None:
        with np.load(PLACES) as data:
            self.keys = unpack_lines(data[f"{subject}_keys"])
            self.rows: list[int] = data[f"{subject}_key_rows"].tolist()

    def named(self, key: str) -> list[int]:
        return self.rows[bisect_left(self.keys, key) : bisect_right(self.keys, key)]

    def starting(self, start: str) -> slice:
        return slice(bisect_left(self.keys, start), bisect_left(self.keys, start + LAST_LETTER))


@functools.cache
def index_of(subject: str) -> NameIndex:
    """Of "town", "province" (whose rows are regions) or "country"."""
    return NameIndex(subject)


@functools.lru_cache(maxsize=1000)
def countries_named(name: str) -> frozenset[str]:
    """The codes of those with this code or name, in any language. "Congo" gives two."""
    if code := VEHICLE_CODES.get(name.strip().casefold()):
        return frozenset([code])
    with np.load(PLACES) as data:
        codes = unpack_lines(data["countries"])
    return frozenset(codes[row] for row in index_of("country").named(name_key(name)))


def largest_first(rows: Iterable[int]) -> list[int]:
    population = towns().population
    return sorted(set(rows), key=lambda row: (-population[row], row))


def search_towns(text: str, limit: int = 10) -> list[Town]:
    """The largest towns with a name that starts so. Those with just that name come first."""
    if not (key := name_key(text)):
        return []
    index = index_of("town")
    begun = largest_first(index.rows[index.starting(key)])[: limit * limit]
    # A large town's many old and foreign names must not crowd out the towns that are called so today.
    called_so = [row for row in begun if name_key(towns().names[row]).startswith(key)]
    exact = largest_first(index.named(key))
    notable = [row for row in exact if towns().population[row] * 10 >= towns().population[begun[0]]]
    return [towns()[row] for row in dict.fromkeys([*notable, *called_so, *exact, *begun])][:limit]
