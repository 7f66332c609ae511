"""The timeline's tooltips. Their times are on the clock of the place."""

from cbelog_gui.panels.timeline.rows import air_spans
from cbelog_gui.widgets.text import tooltip
from core.evaluation import RouteResult, StopResult
from core.evaluation.itinerary import steps_of, time_zones_of
from core.evaluation.operations_wording import (
    activity_text,
    between_text,
    delivered_text,
    local_text,
    miss_text,
    place_text,
)
from core.model import Project
from core.model.opening_text import opening_hours_text


def stop_details(project: Project, result: RouteResult, stop: StopResult) -> str:
    center, zone = stop.center, time_zones_of(project, result)[result.stops.index(stop) + 1]
    windows = (("Expected", center.expected_h), ("Acceptable", center.acceptable_h))
    flown_min = 60 * (stop.delivery_h - stop.unloaded_h)
    return tooltip(
        center.address,
        center.note,
        delivered_text(stop),
        f"Delivered at {local_text(project, stop.delivery_h, zone, True)}, {stop.satisfaction:.0%} satisfied",
        miss_text(stop),
        f"The drone takes {flown_min:.1f} min" if flown_min else "",
        *(f"{name} {between_text(project, *window, zone)}" for name, window in windows if window),
        "" if center.open is None else f"Open: {opening_hours_text(center.open)}",
        title=f"Center {center.label}",
    )


def bar_details(project: Project, result: RouteResult, hour: float, reach_h: float) -> str:
    """Of the shortest activity within reach, since a break may be thinner than the pointer."""
    steps = [
        step
        for step in steps_of(project, result)
        if step.activity.start_h - reach_h <= hour <= step.activity.end_h + reach_h
    ]
    if step := min(steps, key=lambda step: step.activity.hours, default=None):
        kind, _, start_h, end_h = step.activity
        return tooltip(
            between_text(project, start_h, end_h, step.time_zone),
            f"{step.km:,.0f} km toward {step.goal.label}" if kind == "drive" else place_text(step),
            title=activity_text(step),
        )
    for name, start_h, end_h in air_spans(result):
        if start_h <= hour < end_h:
            times = between_text(project, start_h, end_h, result.port.time_zone)
            return tooltip(times, result.gateway.label, title=name)
    return ""
