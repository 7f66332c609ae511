"""The least time that a route takes, and the most satisfaction that it gives."""

import math

from core.geometry.arrays import Floats
from core.optimize.bounding.records import FleetRecord, StopRecord
from core.optimize.bounding.relaxation import SLACK_H
from core.optimize.compiled.kernels import inlined


@inlined
def least_standing_h(fleet: FleetRecord, drive_h: float, work_h: float) -> float:
    """The rests and breaks that so much work needs, however they are placed."""
    if fleet.rest_h + fleet.break_h == 0:
        return 0.0
    rests = math.floor(max(drive_h / fleet.shift_drive_h, work_h / fleet.shift_h))
    breaks = max(0, math.floor(drive_h / fleet.break_after_h) - rests)
    return rests * fleet.rest_h + breaks * fleet.break_h


@inlined
def unloaded_when_open(stop: StopRecord, doors: Floats, end_h: float) -> float:
    """The first end of unloading from `end_h` on that the center's hours allow."""
    for door in range(stop.first_door, stop.end_door):
        fitted_h = max(end_h, doors[door, 0] + stop.unload_h)
        if fitted_h <= doors[door, 1]:
            return fitted_h
    return end_h


@inlined
def missed(stop: StopRecord, end_h: float) -> float:
    if end_h < stop.start - SLACK_H:
        return 1.0 if end_h <= stop.opens else (stop.start - end_h) / (stop.start - stop.opens)
    if end_h > stop.end + SLACK_H:
        return 1.0 if end_h >= stop.closes else (end_h - stop.end) / (stop.closes - stop.end)
    return 0.0
