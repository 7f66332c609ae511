"""The problem, as the route kernels read it. Sites are numbered gateways first, then stops."""

from typing import Annotated, NamedTuple

import numpy as np

from core.geometry.arrays import Floats, Ints
from core.model.base import MAX_CENTERS, MAX_PORTS, MAX_TRUCK_TYPES
from core.optimize.compiled.records import Records, array

MAX_SITES = MAX_PORTS + MAX_CENTERS
NEAR_STOPS = 64
NEAR_GATEWAYS = 12

NONE = -1
UNLIMITED = 1e18  # finite, so that a difference of two is a number
SEARCH_TOLERANCE = 5e-7  # half the model's, so that rounding cannot tip a plan over


class Window:
    start_h: float
    end_h: float
    """The expected window."""
    opens_h: float
    closes_h: float
    """The hard window. A soft one opens and closes without limit."""


class Stop(Window):
    """A center to serve. Its window is for the end of unloading: the drone's time is already taken off."""

    rise: float
    fall: float
    """The dissatisfaction of each hour before and after the expected window."""
    tonnes: float
    unload_h: float
    gateway_km: float
    """From the nearest gateway."""


class Rates:
    """A linear price. Each term has its own, and the score's is their weighted sum."""

    fixed: float
    per_km: float
    per_tonne_km: float


class AirRates:
    per_stop: float
    per_tonne: float


class GatewayRecord:
    capacity_t: float
    ready_h: float
    price: AirRates
    cost: AirRates
    co2: AirRates


class TruckRecord:
    capacity_t: float
    max_route_h: float
    pace: float
    """Turns a leg's `drive` into hours."""
    price: Rates
    cost: Rates
    co2: Rates
    available: Annotated[Ints, array(int, MAX_PORTS)]


class TermCaps:
    """The most that the routes may add to each term."""

    air_cost: float
    air_co2_kg: float
    truck_cost: float
    truck_co2_kg: float
    dissatisfaction: float


class Problem:
    """A `price` is in units of score."""

    dissatisfaction_price: float
    unserved_price: float
    hourly_dissatisfaction: float
    mean_tonnes: float
    gateway_count: int
    site_count: int
    truck_count: int
    near_count: int
    has_windows: bool
    hard_windows: bool
    soft_windows: bool
    waiting: bool
    limits_duration: bool
    directed: bool
    """Whether a route can cost more one way round than the other."""
    capped: bool
    caps: TermCaps
    gateways: Annotated[Records[GatewayRecord], array(GatewayRecord, MAX_PORTS)]
    trucks: Annotated[Records[TruckRecord], array(TruckRecord, MAX_TRUCK_TYPES)]
    stops: Annotated[Records[Stop], array(Stop, MAX_SITES)]
    delivery_windows: Annotated[Records[Window], array(Window, MAX_SITES)]
    """The stops' windows before the drone's time is taken off."""
    near: Annotated[Ints, array(np.int32, MAX_SITES, NEAR_STOPS)]
    near_gateways: Annotated[Ints, array(np.int32, MAX_SITES, NEAR_GATEWAYS)]


class LegTables(NamedTuple):
    """`km[a, b]` is `km_to[b, a]`, so that both legs at a site lie along rows in memory.

    Read km through `costing/legs.py`: a leg with no road is stored as minus its estimate.
    """

    km: Floats
    km_to: Floats
    drive: Floats
    drive_to: Floats
