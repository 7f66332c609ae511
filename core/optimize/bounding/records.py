"""What the bound's kernels read and write. Centers are numbered from 0, and the ports follow them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats
from core.optimize.compiled.records import Records

Indexes = NDArray[np.int64]

LOAD_CELLS = 32


class StopRecord:
    """A center, as one fleet sees it."""

    serves: bool
    price: float
    """What stopping there adds to a route's reduced cost, wherever in the route."""
    least_miss: float
    tonnes: float
    m3: float
    pallets: float
    units: int
    """The load in the steps of the completion table. At least 1."""
    unload_h: float
    opens: float
    start: float
    end: float
    closes: float
    first_door: int
    end_door: int
    out_km: float
    back_h: float
    token: int
    """A random number. Their exclusive or names a set of centers."""


class FleetRecord:
    port: int
    returns: bool
    per_km: float
    per_h: float
    per_tkm: float
    miss_price: float
    tonnes: float
    m3: float
    pallets: float
    most_stops: int
    measure: int
    """Which of the three the completion table counts."""
    units_per_load: float
    spare_units: int
    """Room for the centers whose load was rounded up to one unit."""
    tonnes_per_unit: float
    counts_hours: bool
    max_h: float
    max_drive_h: float
    break_after_h: float
    break_h: float
    shift_drive_h: float
    shift_h: float
    rest_h: float
    has_windows: bool
    hard_windows: bool
    may_stand: bool
    ready_h: float
    last_start_h: float
    """After this, no center is reached too early."""
    steepest_rise: float
    """The most satisfaction that a center gains in an hour."""


class Label:
    """The start of a route, up to the end of an unloading."""

    at: int
    parent: int
    stops: int
    memory: int
    """A bit for each neighbor that may not come next. In a listing, the name of the set of all its stops."""
    cost: float
    promise: float
    """No route that starts so has a lower reduced cost."""
    closed: float
    """The reduced cost of ending here."""
    km: float
    clock_h: float
    drive_h: float
    work_h: float
    tonnes: float
    m3: float
    pallets: float
    next_in_cell: int


class Sweep:
    """How one search for routes runs."""

    threshold: float
    listing: bool
    """Whether every set of stops is wanted, or only the cheapest routes."""
    reach: int
    """How many of the nearest centers may come next."""
    quota: int
    """Of labels at one center with the same number of stops."""
    wait_steps: int


class Network(NamedTuple):
    stops: Records[StopRecord]
    leg_cost: Floats
    leg_km: Floats
    leg_h: Floats
    nearest: Indexes
    """For each site, all centers by distance."""
    neighbors: Indexes
    """For each center, those that a route remembers while it is there."""
    doors: Floats


class Choices(NamedTuple):
    best: Floats
    onward: Floats
    """The center that the best goes to next. As a float, it is compared as quickly as the costs."""
    second: Floats
    """The least that goes elsewhere."""


class Completions(NamedTuple):
    """By center, units still aboard and slot of time, the least that the rest of a route costs."""

    rest: Choices
    at_most: Floats
    """The least with up to so many units, and with their way from the port."""
    misses: Floats
    slot_h: float
