"""Whose clock a sheet's windows are on: the take-off's, or each center's own."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any

import numpy as np

from core.evaluation.wording import listed
from core.files.sheets.columns.table import SheetTable
from core.geography.places.towns import towns_around
from core.model import Departure, Site

# With no departure a question is open, and any start will do to check the windows meanwhile.
_ANY_DEPARTURE = Departure(at=datetime(2000, 1, 1))


class WindowZones:
    def __init__(
        self, table: SheetTable, values: Sequence[Mapping[str, Any]], old: Sequence[Site | None]
    ) -> None:
        """For each row, what it says of its center so far, and the project's center that it names."""
        self._table, self._values, self._old, found = table, values, old, table.found
        usually = found.choices.usually_local or "time_zone" in table.column
        wanted = usually if found.choices.local_windows is None else found.choices.local_windows
        self.are_local = wanted and not found.project.on_plane
        self.used: dict[int, str] = {}
        """By index, the zones that made a difference. Their centers must keep them."""

    def hour(self, at: datetime, index: int) -> float:
        found = self._table.found
        departure = found.departure or _ANY_DEPARTURE
        hour = departure.hour(at)
        if at.tzinfo or not found.departure:
            return hour
        if not self.are_local:
            found.rows_on_take_offs_clock.add(self._table.rows[index])
        elif (zone := self._zones[index]) and (local := departure.hour(at, zone)) != hour:
            self.used[index] = zone
            return local
        return hour

    def stated(self, index: int) -> str | None:
        """A blank among the sheet's own zones means the take-off's clock, as it does in the project."""
        return self._values[index].get("time_zone")

    def report(self) -> None:
        if self.used:
            zones = listed(sorted(set(self.used.values())))
            self._table.found.notice(f"Windows are in each center's local time: {zones}.")

    @cached_property
    def _zones(self) -> list[str | None]:
        if "time_zone" in self._table.column:
            return list(map(self.stated, range(len(self._values))))
        zones = [old.time_zone if old else None for old in self._old]
        places = {index: (old.lon, old.lat) for index, old in enumerate(self._old) if old}
        places |= {index: (at["lon"], at["lat"]) for index, at in enumerate(self._values) if "lon" in at}
        lacking = [index for index in places if not zones[index]]
        towns = towns_around(np.array([places[index] for index in lacking])) if lacking else []
        for index, town in zip(lacking, towns, strict=True):
            zones[index] = town.time_zone
        return zones
