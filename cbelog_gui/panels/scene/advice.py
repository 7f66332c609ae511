"""The one line in the scene view that says what to do next."""

from collections.abc import Sequence
from typing import NamedTuple

from cbelog_gui.panels.scene.troubles import troubled_markers
from core.evaluation import FlightResult
from core.evaluation.wording import counted
from core.model import Drone, Scene


class Advice(NamedTuple):
    text: str
    is_warning: bool = False


def advice_for(
    scene: Scene, drone: Drone, results: Sequence[FlightResult], *, outdated: bool = False
) -> Advice | None:
    troubled = troubled_markers(scene, drone)
    if any(ref.kind == "pad" for ref in troubled):
        return Advice("No drone can use the pad. Click it to see why.", True)
    if broken := sum(bool(result.faults) for result in results):
        verb = "breaks" if broken == 1 else "break"
        return Advice(f"{counted(broken, 'flight')} {verb} the rules. Replan the scene.", True)
    if troubled:
        which = "it" if len(troubled) == 1 else "one"
        return Advice(
            f"{counted(len(troubled), 'customer')} cannot be served. Click {which} to see why.", True
        )
    if not scene.customers:
        return Advice("Next, add customers (U) or import them.")
    if waiting := len({one.id for one in scene.customers} - {result.flight.customer for result in results}):
        return Advice(f"{counted(waiting, 'customer')} with no flight. Press Replan.")
    return Advice("The plan is outdated. Press Replan.", True) if outdated else None
