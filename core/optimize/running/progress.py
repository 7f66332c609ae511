"""What a search tells its caller while it runs."""

from collections.abc import Callable
from dataclasses import dataclass

from core.model import Plan
from core.optimize.running.frames import FlightFrame


@dataclass(frozen=True)
class Progress:
    """A snapshot that is safe to hand to another thread."""

    stage: str
    """What is being done, in a planner's words."""
    share: float | None = None
    """How much of the search is done. None while it is being prepared."""
    iteration: int | None = None
    seconds: float = 0.0
    best_score: float | None = None
    """None until there is a plan that keeps every rule."""
    mean_score: float | None = None
    plan: Plan | None = None
    """The best plan so far."""
    flights: tuple[FlightFrame, ...] = ()


OnProgress = Callable[[Progress], None]


def ignore(_: object) -> None:
    """For a caller that wants no progress."""
