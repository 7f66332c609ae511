"""A fleet's time in slots, and the least that each center's window costs in each."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.bounding.records import FleetRecord, Network
from core.optimize.bounding.relaxation import SLACK_H


def misses_by_slot(fleet: FleetRecord, network: Network, slots: int) -> tuple[Floats, float]:
    """By center and slot, and a slot's hours. They count from when trucks are ready; the last has no end."""
    stops = network.stops
    if not fleet.has_windows or slots == 1:
        return stops["least_miss"][:, None].copy(), 1.0
    edges = np.c_[stops["start"], stops["end"], stops["closes"]][stops["serves"]]
    span_h = edges[np.isfinite(edges)].max(initial=0) - fleet.ready_h
    if not fleet.may_stand:
        span_h = min(span_h, fleet.max_h)
    slot_h = max(span_h, 1.0) / (slots - 1.5)
    from_h = fleet.ready_h + slot_h * np.arange(slots) - SLACK_H
    to_h = np.r_[from_h[1:] + 2 * SLACK_H, np.inf]
    opens, start, end, closes = (stops[name][:, None] for name in ("opens", "start", "end", "closes"))
    with np.errstate(invalid="ignore", divide="ignore"):
        early = np.where(to_h < start, (start - to_h) / (start - opens), 0)
        late = np.where(from_h > end, (from_h - end) / (closes - end), 0)
    misses = np.maximum(fleet.miss_price * np.minimum(early + late, 1), stops["least_miss"][:, None])
    if fleet.hard_windows:
        misses[(to_h < opens) | (from_h > closes)] = np.inf
    if not fleet.may_stand:
        misses[from_h - fleet.ready_h + stops["back_h"][:, None] > fleet.max_h] = np.inf
    return misses, slot_h
