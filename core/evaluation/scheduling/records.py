"""What the scheduler reads and writes. The searches lay the same classes out as blocks of memory."""

import functools
from dataclasses import dataclass, field
from typing import Annotated, Any, Protocol, TypeVar, cast, get_args, get_origin, get_type_hints

UNLIMITED = 1e18  # finite, so that a difference of two is a number
SEARCH_TOLERANCE = 5e-7  # half the model's, so that rounding cannot tip a plan over
ALWAYS_OPEN = 0  # the first span of `Setting.doors`
WINDOW_EDGES = 4
BEAM_WIDTH = 6
MOST_PAUSES = 2000  # on one leg

Item = TypeVar("Item", covariant=True)
Scratch = TypeVar("Scratch")


@dataclass(frozen=True)
class PerStop:
    """Marks a list that needs so many items for each stop, and some more."""

    each: int = 1
    more: int = 0


@dataclass
class Window:
    start_h: float = -UNLIMITED
    end_h: float = UNLIMITED
    """The expected window."""
    opens_h: float = -UNLIMITED
    closes_h: float = UNLIMITED
    """The hard window."""


@dataclass
class TimedStop(Window):
    """Its window is for the end of unloading: the drone's time is already taken off."""

    rise: float = 0.0
    fall: float = 0.0
    """The part of its satisfaction that each hour before and after the expected window loses."""
    share: float = 1.0
    unload_h: float = 0.0
    door: int = ALWAYS_OPEN
    """Where its opening hours start in `Setting.doors`."""


class Indexed(Protocol[Item]):
    def __getitem__(self, index: int, /) -> Item: ...


class Setting(Protocol):
    @property
    def stops(self) -> Indexed[TimedStop]: ...
    @property
    def doors(self) -> Indexed[float]:
        """Open spans as start, end, start, ... Each site's last one never ends, and stands for "too late"."""

    @property
    def soft_windows(self) -> bool: ...


@dataclass
class Duty:
    """One truck type's limits, and the prices that its times are chosen by."""

    break_after_h: float = UNLIMITED
    break_h: float = UNLIMITED
    shift_drive_h: float = UNLIMITED
    shift_h: float = UNLIMITED
    rest_h: float = UNLIMITED
    route_drive_h: float = UNLIMITED
    max_route_h: float = UNLIMITED
    work_is_break: bool = False
    may_wait: bool = False
    hourly_price: float = 0.0
    dissatisfaction_price: float = 0.0
    haste: float = 0.0
    """A price on the hour of return that only breaks ties."""


@dataclass(slots=True)
class Clock:
    """A truck and its driver, part of the way along a route."""

    now_h: float = 0.0
    left_h: float = 0.0
    route_drive_h: float = 0.0
    shift_drive_h: float = 0.0
    shift_start_h: float = 0.0
    spell_h: float = 0.0
    """Driving since the last break."""
    still_h: float = 0.0
    """What already counts toward the next break."""
    dissatisfaction: float = 0.0
    violation_h: float = 0.0
    # All that has happened can be put off by up to `leave_slack_h`, and this shift alone by up to
    # `shift_slack_h`. Within those, each hour changes the dissatisfaction by the slope.
    leave_slack_h: float = 0.0
    leave_slope: float = 0.0
    shift_slack_h: float = 0.0
    shift_slope: float = 0.0
    extended_h: float = 0.0
    """How much rests have been lengthened to put shifts off."""
    shifts: int = 0


@dataclass
class Start:
    """Where a route begins: at a port, or after stops that are locked."""

    ready_h: float = 0.0
    door: int = ALWAYS_OPEN
    begun: bool = False
    clock: Clock = field(default_factory=Clock)
    """After the locked stops."""


@dataclass(slots=True)
class Choice:
    """What is left open on one leg."""

    rests_early: bool = False
    """In place of the leg's first break."""
    not_before_h: float = 0.0
    """For the end of unloading."""
    pause: int = 0
    """What a wait at the stop counts as."""


@dataclass(slots=True)
class Label:
    """One way to get as far as some stop."""

    clock: Clock = field(default_factory=Clock)
    choice: Choice = field(default_factory=Choice)
    parent: int = 0
    rank: float = 0.0


@dataclass(slots=True)
class Pause:
    leg: int = 0
    after_h: float = 0.0
    hours: float = 0.0


class Itinerary:
    """One route while its pauses are worked out. It has one leg more than stops."""

    size: int
    sites: Annotated[list[int], PerStop()]
    leg_h: Annotated[list[float], PerStop(1, 1)]
    # The best schedule so far
    best: Clock
    leave_h: float
    is_quick: bool
    """Whether it follows the quick rule, and not `choices`."""
    choices: Annotated[list[Choice], PerStop(1, 1)]
    pause_count: int
    pauses: Annotated[list[Pause], PerStop(2, MOST_PAUSES)]
    # Scratch space
    clock: Clock
    child: Label
    drive_left_h: Annotated[list[float], PerStop(1, 2)]
    work_left_h: Annotated[list[float], PerStop(1, 2)]
    latest_h: Annotated[list[float], PerStop()]
    label_count: int
    labels: Annotated[list[Label], PerStop(BEAM_WIDTH, BEAM_WIDTH)]


class Schedule:
    """One route while its waits are worked out, where nothing but windows depends on the clock."""

    size: int
    sites: Annotated[list[int], PerStop()]
    base_h: Annotated[list[float], PerStop()]
    """When each is done if the truck never waits."""
    delay_h: Annotated[list[float], PerStop()]
    """The sum of the waits so far."""
    option_count: int
    options: Annotated[list[float], PerStop(WINDOW_EDGES, 1)]
    allowed: Annotated[list[float], PerStop(WINDOW_EDGES, 3)]
    loss: Annotated[list[float], PerStop(WINDOW_EDGES, 3)]


def new_scratch(kind: type[Scratch], stops: int) -> Scratch:
    """As plain Python objects, with room for so many stops."""
    scratch = kind()
    for name, hint in _hints(cast(type, kind)).items():
        if get_origin(hint) is Annotated:
            items, room = get_args(hint)
            [item] = get_args(items)
            setattr(scratch, name, [item() for _ in range(room.each * stops + room.more)])
        else:
            setattr(scratch, name, hint())
    return scratch


@functools.cache
def _hints(kind: Any) -> dict[str, Any]:
    return get_type_hints(kind, include_extras=True)
