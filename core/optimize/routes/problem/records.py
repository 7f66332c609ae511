"""The memory layout that the route kernels work on.

Each record is sized for the largest project. A kernel then gets it as one pointer, where a tuple of
arrays would be copied at every call, and pages that a small project never touches cost nothing.
"""

import mmap
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats
from core.model.base import MAX_CENTERS, MAX_PORTS, MAX_TRUCK_TYPES

MAX_SITES = MAX_PORTS + MAX_CENTERS
NEAR_CENTERS = 64
NEAR_PORTS = 12
WAIT_TABLE_CELLS = 1 << 16

NONE = -1
UNLIMITED = 1e18
TOLERANCE = 5e-7  # half the model's, so that rounding cannot tip a plan over

# The rules that a search may bend for a while, at a price.
TRUCK_LOAD, PORT_LOAD, HOURS, MISSING_ROADS, TERM_CAPS = range(5)
RULE_COUNT = 5
# The terms that routes decide, in the order of `Problem.cap`.
ROUTE_TERMS = ("air_cost", "air_co2_kg", "truck_cost", "truck_co2_kg", "satisfaction")


def _layout(floats: str = "", ints: str = "", flags: str = "", **nested: Any) -> np.dtype[Any]:
    fields: list[tuple[str, Any]] = [(name, np.float64) for name in floats.split()]
    fields += [(name, np.int64) for name in ints.split()]
    fields += [(name, np.bool_) for name in flags.split()]
    return np.dtype(fields + list(nested.items()), align=True)


# Window times are for the end of unloading: the drone's flight is already taken off.
CENTER = _layout(floats="demand unload_h start_h end_h rise fall opens_h closes_h port_km")
# A `price` is in units of score; `cost` and `co2` are the terms behind it.
PORT = _layout(floats="capacity ready_h price price_per_t cost cost_per_t co2_per_t")
TRUCK = _layout(
    floats="capacity shift_h pace price price_per_km price_per_tkm cost cost_per_km co2_per_km co2_per_tkm",
    available=(np.int64, MAX_PORTS),
)
PROBLEM = _layout(
    floats="dissatisfaction_price unserved_price hourly_dissatisfaction mean_demand",
    ints="port_count site_count truck_count near_count",
    flags="has_windows hard_windows soft_windows waiting has_shifts has_gaps directed capped",
    cap=(np.float64, len(ROUTE_TERMS)),
    ports=(PORT, MAX_PORTS),
    trucks=(TRUCK, MAX_TRUCK_TYPES),
    centers=(CENTER, MAX_SITES),
    near=(np.int32, (MAX_SITES, NEAR_CENTERS)),
    near_ports=(np.int32, (MAX_SITES, NEAR_PORTS)),
)

# A tour is a linked list whose two ends point at its port.
VISIT = _layout(
    # `km` and `dropped` (tonnes) add up from the port; `done_h` is the end of unloading.
    # `early` is the dissatisfaction of this and later stops that a delay could cure.
    floats="leg_km km dropped done_h wait_h early",
    # Unsigned, so that following the list skips the test for a negative index.
    next=np.uint32,
    previous=np.uint32,
    tour=np.int64,
)
TOUR = _layout(
    # `busy_h` leaves out waits. `latest_start_h` is how late the truck could leave at no loss.
    floats="load price overload overtime gaps km back_km tonne_km dissatisfaction "
    "busy_h end_h latest_start_h",
    ints="size port truck first last",
)
SOLUTION = _layout(
    floats="price unserved_demand",
    ints="tour_count unserved_count",
    violation=(np.float64, RULE_COUNT),
    tours=(TOUR, MAX_CENTERS + 1),
    visits=(VISIT, MAX_SITES),
    unserved=(np.int64, MAX_CENTERS),
)
# One tour's stops while its waits are worked out. `delay_h` is the sum of the waits so far.
SCHEDULE = _layout(
    ints="size",
    stops=(np.int64, MAX_CENTERS),
    base_h=(np.float64, MAX_CENTERS),
    delay_h=(np.float64, MAX_CENTERS),
    options=(np.float64, 4 * MAX_CENTERS + 1),
    window=(np.float64, 4 * MAX_CENTERS + 3),
    loss=(np.float64, 4 * MAX_CENTERS + 3),
)
INSERTION = _layout(floats="price", ints="tour after port truck")
CAT = _layout(
    floats="temperature ruin_size legal_share light_bias",
    ints="steps stamp touched_count removed_count",
    flags="strict",
    dice=np.uint64,
    choice=INSERTION,
    penalty=(np.float64, RULE_COUNT),
    least_penalty=(np.float64, RULE_COUNT),
    bent_steps=(np.int64, RULE_COUNT),
    port_load=(np.float64, MAX_PORTS),
    trucks_out=(np.int64, (MAX_TRUCK_TYPES, MAX_PORTS)),
    touched=(np.int64, MAX_CENTERS + 1),
    is_touched=(np.uint8, MAX_CENTERS + 1),
    seen_at=(np.int64, MAX_CENTERS + 1),
    removed=(np.int64, MAX_CENTERS),
    sort_keys=(np.float64, MAX_CENTERS),
    sequence=(np.int64, 2 * MAX_CENTERS),
    schedule=SCHEDULE,
    wait_table=(np.uint8, WAIT_TABLE_CELLS),
    # A step changes `now`, then either copies the change to `kept` or takes it back from there.
    now=SOLUTION,
    kept=SOLUTION,
    best=SOLUTION,
)

# Names for annotations: to a type checker, a record's fields are unknown.
Site: TypeAlias = int | np.uint32
Table: TypeAlias = NDArray[np.uint8]
Cat: TypeAlias = Any
Center: TypeAlias = Any
Problem: TypeAlias = Any
Schedule: TypeAlias = Any
Solution: TypeAlias = Any
Tour: TypeAlias = Any


class Legs(NamedTuple):
    """`km[a, b]` is `km_to[b, a]`, so that both legs at a site lie along rows in memory.

    A leg with no road has negative km. Hours are `drive` x the truck's pace.
    """

    km: Floats
    km_to: Floats
    drive: Floats
    drive_to: Floats


def new_record(layout: np.dtype[Any]) -> Any:
    """All zeros. numpy's own would ask for huge pages, each of which is filled whole at its first touch."""
    memory = mmap.mmap(-1, layout.itemsize, access=mmap.ACCESS_COPY)
    return np.frombuffer(memory, layout).view(np.recarray)[0]
