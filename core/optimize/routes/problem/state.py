"""What the route kernels change: a cat, its solutions and its scratch space."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats, Ints
from core.model.base import MAX_CENTERS, MAX_PORTS, MAX_TRUCK_TYPES
from core.optimize.compiled.records import Records, Unsigned, array
from core.optimize.routes.problem.records import MAX_SITES

MAX_ROUTES = MAX_CENTERS + 1
WINDOW_EDGES = 4
WAIT_TABLE_CELLS = 1 << 16

# The rules that a search may break for a while, at a price.
RULE_COUNT = 5
TRUCK_LOAD, PORT_LOAD, HOURS, MISSING_ROADS, TERM_CAPS = range(RULE_COUNT)

Flags = NDArray[np.uint8]


class Visit:
    """A stop's place in a route, which is a linked list whose two ends point at its gateway."""

    leg_km: float
    km: float
    dropped_t: float
    """These two add up from the gateway."""
    done_h: float
    """The end of unloading."""
    wait_h: float
    earliness: float
    """The dissatisfaction of this and later stops that a delay could cure."""
    next: Unsigned
    previous: Unsigned
    route: int


class RouteRecord:
    tonnes: float
    price: float
    overload: float
    overtime: float
    gaps: float
    km: float
    back_km: float
    tonne_km: float
    dissatisfaction: float
    busy_h: float
    """Its duration without waits."""
    end_h: float
    latest_start_h: float
    """How late the truck could leave at no loss."""
    size: int
    gateway: int
    truck: int
    first: int
    last: int


class Solution:
    price: float
    unserved_t: float
    route_count: int
    unserved_count: int
    violation: Annotated[Floats, array(float, RULE_COUNT)]
    routes: Annotated[Records[RouteRecord], array(RouteRecord, MAX_ROUTES)]
    visits: Annotated[Records[Visit], array(Visit, MAX_SITES)]
    unserved: Annotated[Ints, array(int, MAX_CENTERS)]


class Schedule:
    """One route's stops while its waits are worked out."""

    size: int
    sites: Annotated[Ints, array(int, MAX_CENTERS)]
    base_h: Annotated[Floats, array(float, MAX_CENTERS)]
    """When each is done if the truck never waits."""
    delay_h: Annotated[Floats, array(float, MAX_CENTERS)]
    """The sum of the waits so far."""
    option_count: int
    options: Annotated[Floats, array(float, WINDOW_EDGES * MAX_CENTERS + 1)]
    allowed: Annotated[Floats, array(float, WINDOW_EDGES * MAX_CENTERS + 3)]
    loss: Annotated[Floats, array(float, WINDOW_EDGES * MAX_CENTERS + 3)]


class Insertion:
    price: float
    route: int
    """NONE for a new one."""
    after: int
    gateway: int
    truck: int


class Cat:
    temperature: float
    ruin_size: float
    legal_share: float
    heavy_discount: float
    """By how much each tonne lowers the price of leaving a stop out, so that heavy ones make room."""
    steps: int
    stamp: int
    touched_count: int
    removed_count: int
    strict: bool
    random_state: np.uint64
    choice: Insertion
    penalty: Annotated[Floats, array(float, RULE_COUNT)]
    least_penalty: Annotated[Floats, array(float, RULE_COUNT)]
    violating_steps: Annotated[Ints, array(int, RULE_COUNT)]
    gateway_t: Annotated[Floats, array(float, MAX_PORTS)]
    trucks_out: Annotated[Ints, array(int, MAX_TRUCK_TYPES, MAX_PORTS)]
    touched: Annotated[Ints, array(int, MAX_ROUTES)]
    is_touched: Annotated[Flags, array(np.uint8, MAX_ROUTES)]
    seen_at: Annotated[Ints, array(int, MAX_ROUTES)]
    removed: Annotated[Ints, array(int, MAX_CENTERS)]
    sort_keys: Annotated[Floats, array(float, MAX_CENTERS)]
    sequence: Annotated[Ints, array(int, 2 * MAX_CENTERS)]
    schedule: Schedule
    wait_table: Annotated[Flags, array(np.uint8, WAIT_TABLE_CELLS)]
    # A step changes `now`, then either copies the change to `kept` or takes it back from there.
    now: Solution
    kept: Solution
    best: Solution
