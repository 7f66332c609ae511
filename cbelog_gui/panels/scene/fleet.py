"""Where a pad's drones are at a moment of the playback."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cbelog_gui.document.playback import clock_text, last_return_s
from core.evaluation import FlightResult
from core.geometry.arrays import Floats
from core.model import Scene


class Airborne(NamedTuple):
    at: Floats
    loaded: bool
    name: str
    """Empty where each customer has a drone of its own."""


def airborne(scene: Scene, results: Sequence[FlightResult], now_s: float) -> list[Airborne]:
    drones = []
    for result in results:
        sortie, flown_s = result.sortie, now_s - result.flight.start_s
        if 0 <= flown_s <= sortie.whole_s:
            times_s = np.cumsum([0, *sortie.legs_out_s, sortie.drop_s, *sortie.legs_back_s])
            points = np.array([*sortie.path, *sortie.path[::-1]])
            at = np.array([np.interp(flown_s, times_s, column) for column in points.T])
            name = str(result.flight.drone + 1) if scene.drones else ""
            drones.append(Airborne(at, flown_s < sortie.out_s + sortie.drop_s, name))
    return drones


def progress_text(results: Sequence[FlightResult], now_s: float) -> str:
    delivered = sum(result.delivery_s <= now_s for result in results)
    clock = f"{clock_text(now_s)} of {clock_text(last_return_s(results))}"
    return f"{clock} · {delivered} of {len(results)} delivered"
