"""What the route kernels change: a cat, its solutions and its scratch space."""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.evaluation.scheduling.records import Clock, Itinerary, Schedule
from core.geometry.arrays import Floats, Ints
from core.model.base import MAX_PORTS, MAX_SERVICES, MAX_STOPS, MAX_TRUCK_TYPES
from core.optimize.compiled.records import Records, Unsigned, array, new_record
from core.optimize.routes.problem.records import MAX_GATEWAYS, MAX_SITES, NEAR_STOPS, Cargo

MAX_ROUTES = MAX_STOPS + 1
MEMORY_BITS = 17
EMPTY = -2
WAIT_TABLE_CELLS = 1 << 16

# The rules that a search may break for a while, at a price.
RULE_COUNT = 5
TRUCK_LOAD, PORT_LOAD, HOURS, MISSING_ROADS, TERM_CAPS = range(RULE_COUNT)

Flags = NDArray[np.uint8]


class Visit:
    """A stop's place in a route, which is a linked list whose two ends point at its gateway."""

    out_km: float
    """The leg to the next."""
    km: float
    dropped_t: float
    """These two add up from the gateway. Unless the problem needs walks, they lag until a step is kept."""
    done_h: float
    """The end of unloading."""
    wait_h: float
    latest_h: float
    """The last `done_h` at which neither this stop nor a later one misses its hard window by more."""
    earliness: float
    """The dissatisfaction of this and later stops that a delay could cure."""
    next: Unsigned
    previous: Unsigned
    route: int


class Timing:
    duration_h: float
    dissatisfaction: float
    overtime: float


class RouteRecord:
    load: Cargo
    shares: float
    price: float
    overload: float
    overtime: float
    gaps: float
    km: float
    first_km: float
    tonne_km: float
    dissatisfaction: float
    busy_h: float
    """Its duration without waits."""
    end_h: float
    latest_start_h: float
    """How late the truck could leave at no loss."""
    duration_h: float
    quick: Timing
    is_polished: bool
    """These three are kept only where there are pauses."""
    size: int
    gateway: int
    truck: int
    first: int
    last: int


class Solution:
    price: float
    premium: float
    unserved_t: float
    route_count: int
    unserved_count: int
    violation: Annotated[Floats, array(float, RULE_COUNT)]
    routes: Annotated[Records[RouteRecord], array(RouteRecord, MAX_ROUTES)]
    visits: Annotated[Records[Visit], array(Visit, MAX_SITES)]
    clocks: Annotated[Records[Clock], array(Clock, MAX_SITES)]
    """After each stop, by the quick rule, where there are pauses."""
    unserved: Annotated[Ints, array(int, MAX_STOPS)]


def new_solution() -> Solution:
    return new_record(Solution)


class Place(NamedTuple):
    """A leg of a route, into which a stop could go."""

    route: int
    start: int
    end: int
    leg_km: float
    km_before: float
    aboard_t: float


class Intake:
    """What the routes bring in, the locked ones aside."""

    aim_service: int
    aim_break: int
    """The weight break at which that service is priced whatever it carries. EMPTY drives its load away."""
    emptying_per_kg: float
    elsewhere_t: Annotated[Floats, array(float, MAX_PORTS)]
    """The ports' room that is kept for other regions."""
    port_t: Annotated[Floats, array(float, MAX_PORTS)]
    service_t: Annotated[Floats, array(float, MAX_SERVICES)]
    service_m3: Annotated[Floats, array(float, MAX_SERVICES)]


class Exchange:
    """A new leg from one stop to another, whose route is then followed forward or backward."""

    price: float
    other: int
    forward: bool


class Region:
    parent: int
    unmatched: int
    """How many of its stops the other solution's routes do not account for."""
    gain: float
    """From taking those routes."""


class Memory:
    key: np.uint64
    timing: Timing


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
    legal_price: float
    """Of its last position that kept the rules."""
    longest_string: int
    neighbors_tried: int
    far_routes_tried: int
    steps: int
    overloaded_rounds: int
    """Of adjusting the penalties, in a row."""
    own_count: int
    relinked_count: int
    stamp: int
    touched_count: int
    removed_count: int
    strict: bool
    is_thorough: bool
    """Whether this step prices every insertion by its best schedule."""
    random_state: np.uint64
    choice: Insertion
    exchange: Exchange
    load: Cargo
    penalty: Annotated[Floats, array(float, RULE_COUNT)]
    least_penalty: Annotated[Floats, array(float, RULE_COUNT)]
    violating_steps: Annotated[Ints, array(int, RULE_COUNT)]
    intake: Intake
    trucks_out: Annotated[Ints, array(int, MAX_TRUCK_TYPES, MAX_GATEWAYS)]
    touched: Annotated[Ints, array(int, MAX_ROUTES)]
    is_touched: Annotated[Flags, array(np.uint8, MAX_ROUTES)]
    is_walked: Annotated[Flags, array(np.uint8, MAX_ROUTES)]
    differs_from_best: Annotated[Flags, array(np.uint8, MAX_ROUTES)]
    relinked: Annotated[Ints, array(int, 8 * MAX_STOPS)]
    """What the step changed in routes that it did not walk."""
    own: Annotated[Ints, array(int, MAX_STOPS)]
    """The stops that it works on."""
    places: Annotated[Ints, array(int, 4 * NEAR_STOPS)]
    listed_at: Annotated[Ints, array(int, MAX_SITES)]
    seen_at: Annotated[Ints, array(int, MAX_ROUTES)]
    regions: Annotated[Records[Region], array(Region, MAX_ROUTES)]
    region_of: Annotated[Ints, array(int, MAX_ROUTES)]
    """For each route of the other solution."""
    removed: Annotated[Ints, array(int, MAX_STOPS)]
    sort_keys: Annotated[Floats, array(float, MAX_STOPS)]
    sequence: Annotated[Ints, array(int, 2 * MAX_STOPS)]
    schedule: Schedule
    trip: Itinerary
    memory: Annotated[Records[Memory], array(Memory, 1 << MEMORY_BITS)]
    wait_table: Annotated[Flags, array(np.uint8, WAIT_TABLE_CELLS)]
    # A step changes `now`, then either copies the change to `kept` or takes it back from there.
    now: Solution
    kept: Solution
    best: Solution
