"""Filling the kernels' records. Centers that may be served in parts are on no route here."""

import functools
import math
from typing import Any

import numpy as np

from core.evaluation.trucks.doors import open_spans
from core.geometry.arrays import Floats
from core.model import TOLERANCE, Driver, Truck
from core.optimize.bounding.records import FleetRecord, Network, StopRecord
from core.optimize.bounding.relaxation import SLACK_H, WEEK_H, Fleet, Relaxation, room_of
from core.optimize.bounding.shortest import Measure, hours_measure, km_measure
from core.optimize.compiled.records import layout

NEIGHBORS = 12
MORE_NEIGHBORS = 32  # where a truck cannot wait for a window, few labels beat others anyway
DOOR_WEEKS = 2


class Networks:
    def __init__(self, relaxation: Relaxation) -> None:
        self._relaxation, self._project = relaxation, relaxation.project
        count = len(self._project.centers)
        self._km = self._legs(km_measure(self._project))
        self._nearest = np.argsort(self._km[:, :count], axis=1, kind="stable")
        self._truck_legs = functools.cache(self._legs_of_truck)
        self._stops: Any = np.zeros(count, layout(StopRecord))
        for names, values in (
            (("tonnes", "m3", "pallets"), relaxation.loads),
            (("opens", "start", "end", "closes"), relaxation.windows),
        ):
            for name, column in zip(names, values.T, strict=True):
                self._stops[name] = column
        self._stops["unload_h"] = relaxation.unload_h
        self._stops["token"] = np.random.default_rng(0).integers(2**62, size=count)
        self._doors = self._list_doors()

    def of(self, fleet: Fleet) -> tuple[FleetRecord, Network]:
        """Their prices are left to be set."""
        project, stops = self._project, self._stops.copy()
        stops["serves"] = fleet.serves & ~self._relaxation.divisible
        for name in ("least_miss", "out_km", "back_h"):
            stops[name] = getattr(fleet, name)
        record: FleetRecord = np.zeros(1, layout(FleetRecord))[0]
        record.port = len(project.centers) + project.port_row[fleet.gateway.port.id]
        record.returns = project.rules.return_to_port
        record.per_km, record.per_h, record.per_tkm = (
            fleet.rates.per_km,
            fleet.rates.per_h,
            fleet.rates.per_tkm,
        )
        self._set_loads(record, stops, fleet.truck)
        _set_hours(record, fleet.truck)
        self._set_windows(record, fleet)
        legs = self._truck_legs(fleet.truck.id)
        remembered = MORE_NEIGHBORS if record.has_windows and not record.may_stand else NEIGHBORS
        neighbors = self._nearest[: len(stops), :remembered].copy()
        return record, Network(stops, *legs, self._nearest, neighbors, self._doors)

    def _legs(self, measure: Measure) -> Floats:
        """Between all sites. A leg may stand for a way through centers that are served in parts."""
        rows = np.roll(np.arange(len(self._project.sites)), -len(self._project.ports))
        legs = measure(rows[:, None], rows)
        for via in np.flatnonzero(self._relaxation.divisible):
            legs = np.minimum(legs, legs[:, via, None] + legs[via])
        np.fill_diagonal(legs, np.inf)
        return legs

    def _legs_of_truck(self, truck_id: str) -> tuple[Floats, Floats, Floats]:
        truck = self._project.truck_by_id[truck_id]
        hours = self._legs(hours_measure(self._project, truck.speed_kmh))
        cost = self._relaxation.rates(truck).of_legs(self._km, hours)
        return cost, np.where(np.isfinite(cost), self._km, 0), hours

    def _list_doors(self) -> Floats:
        """Each center's open spans for some weeks. After them it counts as always open."""
        doors: list[tuple[float, float]] = []
        last_h = DOOR_WEEKS * WEEK_H
        for stop, center in zip(self._stops, self._project.centers, strict=True):
            stop["first_door"] = len(doors)
            if center.open is not None:
                spans = open_spans(self._project, center, 0, last_h)
                doors += [(start - SLACK_H, end + SLACK_H) for start, end in spans if end < last_h]
                doors.append(
                    (min([last_h, *(start for start, end in spans if end >= last_h)]) - SLACK_H, np.inf)
                )
            stop["end_door"] = len(doors)
        return np.array(doors, dtype=float).reshape(-1, 2)

    def _set_loads(self, record: FleetRecord, stops: Any, truck: Truck) -> None:
        room, loads = room_of(truck), self._relaxation.loads[stops["serves"]]
        record.tonnes, record.m3, record.pallets = room
        record.most_stops = int(
            (np.sort(loads, axis=0).cumsum(axis=0) <= room * (1 + 1e-12)).all(axis=1).sum()
        )
        record.measure = self._relaxation.fullest_measure(truck)

    def _set_windows(self, record: FleetRecord, fleet: Fleet) -> None:
        relaxation, rules = self._relaxation, self._project.rules
        opens, start = relaxation.windows[np.isfinite(relaxation.windows[:, 0]), :2].T
        record.miss_price, record.hard_windows = relaxation.miss_price, rules.hard_windows
        record.has_windows = len(start) > 0 and (rules.hard_windows or relaxation.miss_price > 0)
        # Where the rules can force a truck to stand, the evaluation lets it stand for any time.
        record.may_stand = bool(
            rules.allow_waiting
            or fleet.truck.driver
            or fleet.gateway.port.open is not None
            or len(self._doors)
            or relaxation.divisible.any()
        )
        record.ready_h = fleet.ready_h
        record.last_start_h = start.max(initial=-np.inf)
        record.steepest_rise = 1 / max((start - opens).min(initial=np.inf), TOLERANCE**2)


def set_units(record: FleetRecord, network: Network, per_truck: int) -> None:
    """Count the loads in whole units, rounded down."""
    stops, measure = network.stops, ("tonnes", "m3", "pallets")[record.measure]
    record.units_per_load = per_truck / getattr(record, measure)
    units = np.floor(np.where(stops["serves"], stops[measure], 0) * record.units_per_load)
    stops["units"][:] = np.maximum(units, 1)
    record.spare_units = min(int((units[stops["serves"]] == 0).sum()), record.most_stops)
    densities = stops["tonnes"][units > 0] / units[units > 0]
    record.tonnes_per_unit = densities.min() if len(densities) else 0.0


def _set_hours(record: FleetRecord, truck: Truck) -> None:
    driver = truck.driver or Driver()

    def limit(*hours: float | None) -> float:
        return min((each for each in hours if each is not None), default=math.inf) + SLACK_H

    # With no pause that ends it, a limit holds for the whole route.
    record.max_h = limit(truck.max_route_h, None if driver.rest_h else driver.shift_h)
    record.max_drive_h = limit(
        driver.route_drive_h,
        None if driver.rest_h else driver.shift_drive_h,
        None if driver.break_h else driver.break_after_h,
    )
    record.break_after_h = limit(driver.break_after_h)
    record.shift_drive_h, record.shift_h = limit(driver.shift_drive_h), limit(driver.shift_h)
    record.rest_h = max(0.0, (driver.rest_h or 0.0) - TOLERANCE)
    record.break_h = 0.0 if driver.work_is_break else max(0.0, (driver.break_h or 0.0) - TOLERANCE)
    if not driver.rest_h:
        record.shift_drive_h = record.shift_h = math.inf
    record.counts_hours = truck.driver is not None or truck.max_route_h is not None
