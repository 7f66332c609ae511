"""The project as a bound sees it: fleets, and the least that each center can cost with each of them.

A score is `constant` plus costs that are never negative, so satisfaction is priced as what is missed.
"""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.evaluation import Evaluation, Gateway
from core.evaluation.air import gateways_of
from core.evaluation.score import prices_of
from core.evaluation.trucks.doors import open_spans
from core.evaluation.trucks.visits import may_split
from core.geometry.arrays import Floats
from core.model import TOLERANCE, Project, Truck
from core.optimize.bounding.shortest import Trips, hours_measure, km_measure, least_trips
from core.optimize.running.stopping import StopCheck, give_up_if

SLACK_H = 1e-4  # every limit on hours is widened by this, which covers the evaluation's tolerances
WEEK_H = 168


@dataclass(frozen=True)
class Rates:
    """What a truck type adds to the score."""

    fixed: float
    per_km: float
    per_h: float
    per_tkm: float

    def of_legs(self, km: Floats, hours: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            return np.where(np.isfinite(km), self.per_km * km + self.per_h * hours, np.inf)


@dataclass(frozen=True)
class Fleet:
    """The trucks of one type behind one gateway. Arrays run over the project's centers."""

    gateway: Gateway
    truck: Truck
    rates: Rates
    ready_h: float
    serves: NDArray[np.bool_]
    """False where it certainly cannot."""
    out_km: Floats
    back_h: Floats
    stop_cost: Floats
    """The part that no route changes: the unloading, and the flight unless a service bills for it."""
    least_miss: Floats
    """The price of the satisfaction that even the earliest truck misses."""
    fill: Floats
    """The share of a truck that the load takes, in the one measure that fills most trucks."""
    trip_cost: Floats
    """No route that stops there pays less for its truck."""
    carrying_cost: Floats

    @property
    def cost_aboard(self) -> Floats:
        """The least that a load costs on a truck that is paid for."""
        return self.stop_cost + self.least_miss + self.carrying_cost

    @property
    def cost_by_share(self) -> Floats:
        """The same with its share of the truck."""
        return self.cost_aboard + self.fill * self.trip_cost


class Relaxation:
    def __init__(self, project: Project, evaluation: Evaluation, should_stop: StopCheck) -> None:
        """Of the evaluation, only the flights count."""
        self.project, self._should_stop = project, should_stop
        prices, centers = prices_of(project), project.centers
        self.per_unit = prices.per_unit
        self.miss_price = -self.per_unit["satisfaction"]
        flights = self.per_unit["flight_s"] * evaluation.totals.flight_s
        self.constant = prices.constant + flights - self.miss_price * len(centers)
        self.loads = np.array([tuple(center.load) for center in centers]).reshape(-1, 3)
        self.unload_h = np.array([center.unload_h for center in centers])
        self.divisible = np.array([may_split(project, center) for center in centers], dtype=bool)
        self.windows = _windows(project, evaluation)
        """When unloading must end: the edges of the acceptable and expected windows, in order of time."""
        self._km = least_trips(project, km_measure(project), should_stop)
        self._hours = functools.cache(self._least_hours)

    @property
    def most_fleets(self) -> int:
        return len(self.project.trucks) * len(gateways_of(self.project))

    def fleets(self) -> Iterator[Fleet]:
        """One at a time, since a large project can have more than fit in memory."""
        for truck in self.project.trucks:
            for gateway in gateways_of(self.project).values():
                give_up_if(self._should_stop)
                if gateway.in_use and truck.count_at(gateway.port.id) != 0:
                    yield self._fleet(gateway, truck)

    def rates(self, truck: Truck) -> Rates:
        money, per_g = self.per_unit["truck_cost"], self.per_unit["truck_co2_kg"] / 1000
        return Rates(
            fixed=money * truck.fixed_cost,
            per_km=money * truck.cost_per_km + per_g * truck.co2_g_per_km,
            per_h=money * truck.cost_per_h,
            per_tkm=per_g * truck.co2_g_per_tkm,
        )

    def fullest_measure(self, truck: Truck) -> int:
        return int((self.loads.sum(axis=0) / room_of(truck)).argmax())

    def _least_hours(self, speed_kmh: float) -> Trips:
        return least_trips(self.project, hours_measure(self.project, speed_kmh), self._should_stop)

    def _fleet(self, gateway: Gateway, truck: Truck) -> Fleet:
        project, rates, tonnes = self.project, self.rates(truck), self.loads[:, 0]
        row, room, measure = project.port_row[gateway.port.id], room_of(truck), self.fullest_measure(truck)
        out_km, back_km = (km[row] for km in self._km)
        out_h, back_h = (hours[row] for hours in self._hours(truck.speed_kmh))
        ready_h = _first_open_h(project, gateway)
        unload_h = np.where(self.divisible, 0.0, self.unload_h)
        late_h = ready_h + out_h + unload_h - SLACK_H
        end, closes = self.windows[:, 2], self.windows[:, 3]
        serves = np.isfinite(out_km + back_km) & (self.divisible | (self.loads <= room).all(axis=1))
        serves &= out_h + unload_h + back_h <= (truck.max_route_h or math.inf) + SLACK_H
        if project.rules.hard_windows:
            serves &= late_h <= closes
        with np.errstate(invalid="ignore", divide="ignore"):
            missed = np.where(late_h > end, np.fmin((late_h - end) / (closes - end), 1), 0)
        air = self.per_unit["air_co2_kg"] * gateway.co2_kg_per_t * tonnes
        if gateway.service is None:
            air = air + self.per_unit["air_cost"] * (gateway.cost_per_center + gateway.cost_per_t * tonnes)
        out_km = np.where(serves, out_km, 0)
        return Fleet(
            gateway=gateway,
            truck=truck,
            rates=rates,
            ready_h=ready_h,
            serves=serves,
            out_km=out_km,
            back_h=back_h,
            stop_cost=air + rates.per_h * self.unload_h,
            least_miss=self.miss_price * missed,
            fill=self.loads[:, measure] / room[measure],
            trip_cost=np.where(serves, rates.fixed + rates.of_legs(out_km + back_km, out_h + back_h), 0),
            carrying_cost=rates.per_tkm * tonnes * out_km,
        )


def room_of(truck: Truck) -> Floats:
    return np.array([limit + TOLERANCE for limit in truck.room])


def _windows(project: Project, evaluation: Evaluation) -> Floats:
    windows = np.tile([-np.inf, -np.inf, np.inf, np.inf], (len(project.centers), 1))
    for window, center in zip(windows, project.centers, strict=True):
        if center.acceptable_h and center.expected_h:
            window[:] = center.acceptable_h[0], *center.expected_h, center.acceptable_h[1]
            window -= evaluation.last_delivery_s.get(center.scene or "", 0.0) / 3600
    return windows


def _first_open_h(project: Project, gateway: Gateway) -> float:
    ready_h = gateway.ready_h
    spans = open_spans(project, gateway.port, ready_h, ready_h + WEEK_H)
    return next((max(ready_h, start) for start, end in spans if end + SLACK_H >= ready_h), ready_h)
