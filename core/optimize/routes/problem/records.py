"""The problem, as the route kernels read it. Sites are numbered gateways first, then stops."""

from typing import Annotated

import numpy as np

from core.evaluation.scheduling.inputs import MAX_DOOR_EDGES
from core.evaluation.scheduling.records import Duty, Start, TimedStop, Window
from core.geometry.arrays import Floats, Ints
from core.model.air import MAX_WEIGHT_BREAKS
from core.model.base import MAX_PORTS, MAX_SERVICES, MAX_STOPS, MAX_TRUCK_TYPES
from core.optimize.compiled.records import Records, array

MAX_BEGUN_ROUTES = 1500  # any more get no further stops
MAX_GATEWAYS = max(MAX_PORTS, MAX_SERVICES) + MAX_BEGUN_ROUTES
MAX_SITES = MAX_GATEWAYS + MAX_STOPS
NEAR_STOPS = 64
NEAR_GATEWAYS = 12

NONE = -1


class Cargo:
    """A load, or the room for one."""

    tonnes: float
    m3: float
    pallets: float


class Stop(TimedStop):
    load: Cargo
    gateway_km: float
    """From the nearest gateway."""
    heat: float
    """The temperature around it, against the mean."""


class Rates:
    """A linear price. Each term has its own, and the score's is their weighted sum."""

    fixed: float
    per_km: float
    per_tonne_km: float
    per_h: float


class AirRates:
    per_stop: float
    per_tonne: float


class GatewayRecord:
    """Where a route can start: a way in, or the last locked stop of a route that has begun."""

    port: int
    service: int
    fleet: int
    """Whose trucks it sends. A port's gateways share them, and a route that has begun has just its own."""
    price: AirRates
    cost: AirRates
    co2: AirRates
    start: Start
    aboard: Cargo
    paid_km: float
    paid_h: float
    """What a route that has begun carries and costs even if it gets no further stop."""


class ServiceRecord:
    capacity_t: float
    locked: Cargo
    minimum: float
    surcharge_per_kg: float
    least_per_tonne: float
    """This much is in its gateways' rates."""
    break_count: int
    from_kg: Annotated[Floats, array(float, MAX_WEIGHT_BREAKS)]
    rates: Annotated[Floats, array(float, MAX_WEIGHT_BREAKS)]


class TruckRecord:
    room: Cargo
    pace: float
    """Turns a leg's `drive` into hours."""
    price: Rates
    cost: Rates
    co2: Rates
    duty: Duty
    available: Annotated[Ints, array(int, MAX_GATEWAYS)]
    """By fleet."""


class TermCaps:
    """The most that the routes may add to each term."""

    air_cost: float
    air_co2_kg: float
    truck_cost: float
    truck_co2_kg: float
    dissatisfaction: float


class Point:
    x: float
    y: float
    z: float
    driven_km: float
    """Up to here, by a route that has begun."""


class Legs:
    """Looked up in tables, or else worked out from the points. Read them through `costing/legs.py`."""

    km: int
    km_to: int
    drive: int
    drive_to: int
    """Addresses of square tables, or 0. One `_to` is transposed, so that a site's legs all lie along rows."""
    km_per_radian: float
    """0 on a plane."""
    is_rounded: bool
    is_open: bool
    points: Annotated[Records[Point], array(Point, MAX_SITES + MAX_GATEWAYS)]
    """Where each site is left from, and then where each gateway's routes end."""


class Problem:
    """A `price` is in units of score."""

    dissatisfaction_price: float
    air_cost_price: float
    unserved_price: float
    hourly_dissatisfaction: float
    kg_per_m3: float
    locked_premium: float
    mean_tonnes: float
    in_tonnes: Cargo
    """What one unit of each measure counts as, when an overload is weighed."""
    gateway_count: int
    site_count: int
    port_count: int
    service_count: int
    truck_count: int
    near_count: int
    movable_count: int
    """With some stops pinned, how many are not. Else 0."""
    plain_loads: bool
    """Whether loads are whole and only weighed, and no route has begun."""
    needs_walks: bool
    """Whether a route's figures depend on more than its legs and its load."""
    needs_pauses: bool
    has_windows: bool
    hard_windows: bool
    soft_windows: bool
    waiting: bool
    has_deadlines: bool
    """Whether hard windows alone tell that most places in a route are no use: with waiting, and no pauses."""
    needs_times: bool
    limits_duration: bool
    directed: bool
    """Whether a route can cost more one way round than the other."""
    capped: bool
    caps: TermCaps
    legs: Legs
    port_capacity_t: Annotated[Floats, array(float, MAX_PORTS)]
    services: Annotated[Records[ServiceRecord], array(ServiceRecord, MAX_SERVICES)]
    gateways: Annotated[Records[GatewayRecord], array(GatewayRecord, MAX_GATEWAYS)]
    trucks: Annotated[Records[TruckRecord], array(TruckRecord, MAX_TRUCK_TYPES)]
    stops: Annotated[Records[Stop], array(Stop, MAX_SITES)]
    delivery_windows: Annotated[Records[Window], array(Window, MAX_SITES)]
    """The stops' windows before the drone's time is taken off."""
    doors: Annotated[Floats, array(float, MAX_DOOR_EDGES)]
    movable: Annotated[Ints, array(int, MAX_STOPS)]
    near: Annotated[Ints, array(np.int32, MAX_SITES, NEAR_STOPS)]
    near_gateways: Annotated[Ints, array(np.int32, MAX_SITES, NEAR_GATEWAYS)]
