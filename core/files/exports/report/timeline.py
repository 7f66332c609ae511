"""The timeline: one row for each truck."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from reportlab.platypus import Flowable, PageBreak

from core.evaluation import RouteResult
from core.evaluation.itinerary import hours_shown, main_time_zone, steps_of
from core.evaluation.operations_wording import local_moment
from core.files.exports.figures import time_note
from core.files.exports.handover import Handover
from core.files.exports.report.fonts import text_width
from core.files.exports.report.layout import (
    ALERT,
    FINE_PRINT,
    GOOD,
    INK,
    MUTED,
    RULE,
    SMALL_BOLD,
    WHITE,
    TextStyle,
    note,
    page_title,
)
from core.files.exports.report.pen import Pen, Picture, legend, round_step
from core.files.palette import AMBER, route_color
from core.model import Project

ROUTES_PER_PAGE, TALLEST_ROW, ROWS_HEIGHT = 28, 60, 620
LABEL_WIDTH, AXIS_HEIGHT, MOST_TICKS = 78, 26, 9
AIR, HANDLING, DRONE = "#D3DEE9", "#93A3B3", "#F0E442"
BREAK, REST, PAUSE_LABEL = "#5F6B78", "#C9C2E8", TextStyle(5.5, MUTED)
HOUR_STEPS = (0.25, 0.5, 1, 2, 3, 6, 12, 24)


def timeline(handover: Handover) -> Iterator[Flowable]:
    project, routes = handover.project, handover.evaluation.routes
    if not routes:
        return
    span, zone = hours_shown(routes), main_time_zone(project, routes)
    row_height = min(TALLEST_ROW, ROWS_HEIGHT / min(len(routes), ROUTES_PER_PAGE))
    has_driver = any(route.truck.driver for route in routes)
    pauses = "Under a break or a rest stands the local time at which it starts." * has_driver
    for first in range(0, len(routes), ROUTES_PER_PAGE):
        shown = routes[first : first + ROUTES_PER_PAGE]
        yield PageBreak()
        part = f", routes {shown[0].index + 1} to {shown[-1].index + 1}" if len(shown) < len(routes) else ""
        yield page_title(f"Timeline{part}")
        yield note(f"The axis is on the clock of {zone}. {pauses}" if zone else time_note(project))
        yield Picture(partial(_draw, project, shown, span, zone), AXIS_HEIGHT + row_height * len(shown))
        yield legend(
            [
                ("box", AIR, "In the air"),
                ("box", HANDLING, "Handling"),
                ("box", route_color(0), "Driving (route color)"),
                ("dashes", MUTED, "Waiting"),
                *[("box", BREAK, "Break"), ("box", REST, "Rest")] * has_driver,
                ("box", INK, "Unloading"),
                ("box", DRONE, "Drone"),
            ]
        )
        yield legend(
            [
                ("dot", GOOD, "Delivered in the expected window"),
                ("ring", AMBER, "In the acceptable window"),
                ("box", ALERT, "Outside both"),
            ]
        )


def _draw(
    project: Project, routes: Sequence[RouteResult], span: tuple[float, float], zone: str | None, pen: Pen
) -> None:
    def x_of(hour: float) -> float:
        return LABEL_WIDTH + max(0.0, hour - span[0]) / (span[1] - span[0]) * (pen.width - LABEL_WIDTH - 14)

    top = pen.height - AXIS_HEIGHT
    for hour, upper, lower in _ticks(project, *span, zone):
        pen.line([(x_of(hour), 0), (x_of(hour), top + 3)], RULE, 0.4)
        pen.text(x_of(hour), top + 16, upper, FINE_PRINT, align=0.5)
        pen.text(x_of(hour), top + 7, lower, FINE_PRINT, align=0.5)
    for row, route in enumerate(routes):
        y = top - (row + 0.55) * top / len(routes)
        _draw_row(pen, route, x_of, y)
        _label_pauses(pen, project, route, x_of, y - 10)


def _ticks(project: Project, start: float, end: float, zone: str | None) -> Iterator[tuple[float, str, str]]:
    least = (end - start) / MOST_TICKS
    step = next((step for step in HOUR_STEPS if step >= least), 24 * round_step(least / 24))
    zero = local_moment(project, 0, zone)
    # On a clock, ticks fall on round times of day rather than on round hours since take-off.
    offset = zero.hour + zero.minute / 60 if zero else 0
    for count in range(math.ceil((start + offset) / step), math.floor((end + offset) / step) + 1):
        hour = count * step - offset
        moment = local_moment(project, hour, zone)
        yield (hour, f"{moment:%a %d %b}", f"{moment:%H:%M}") if moment else (hour, "", f"{hour:,g} h")


def _draw_row(pen: Pen, route: RouteResult, x_of: Callable[[float], float], y: float) -> None:
    def bar(start_h: float, end_h: float, color: str, low: float = -4, height: float = 8) -> None:
        if x_of(end_h) > x_of(start_h):
            pen.box(x_of(start_h), y + low, max(x_of(end_h) - x_of(start_h), 0.4), height, color)

    pen.text(0, y + 1, f"Route {route.index + 1}", SMALL_BOLD)
    pen.text(0, y - 7, route.port.label, FINE_PRINT, room=LABEL_WIDTH - 6)
    pen.line([(x_of(route.gateway.ready_h), y), (x_of(route.end_h), y)], MUTED, 0.7, dashed=True)
    bar(route.gateway.take_off_h, route.gateway.landed_h, AIR)
    bar(route.gateway.landed_h, route.gateway.ready_h, HANDLING)
    colors = {"drive": route_color(route.index), "unload": INK, "break": BREAK, "rest": REST}
    for activity in (activity for activity in route.activities if activity.kind in colors):
        bar(activity.start_h, activity.end_h, colors[activity.kind])
    for stop in route.stops:
        bar(stop.unloaded_h, stop.delivery_h, DRONE, low=4, height=3)
    for stop in route.stops:
        x = x_of(stop.delivery_h)
        if stop.satisfaction == 1:
            pen.dot(x, y + 9, 2.6, GOOD)
        elif stop.satisfaction > 0:
            pen.dot(x, y + 9, 2.2, WHITE, AMBER)
        else:
            pen.box(x - 2.2, y + 6.8, 4.4, 4.4, ALERT)


def _label_pauses(
    pen: Pen, project: Project, route: RouteResult, x_of: Callable[[float], float], y: float
) -> None:
    """Those that have room. The driver's page lists them all."""
    free_x = 0.0
    for step in steps_of(project, route) if route.truck.driver else ():
        x, moment = x_of(step.activity.start_h), local_moment(project, step.activity.start_h, step.time_zone)
        if step.activity.kind in ("break", "rest") and moment and x >= free_x:
            pen.text(x, y, f"{moment:%H:%M}", PAUSE_LABEL)
            free_x = x + text_width("00:00", PAUSE_LABEL.size) + 1
