"""Where drivers take their breaks and rests on the road."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from cbelog_gui.panels.map.drawing import REACH_PX, Drawing
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.style import map_colors
from cbelog_gui.widgets.painting import pen
from cbelog_gui.widgets.theme import icon
from core.evaluation import Ref
from core.evaluation.itinerary import Step, breaks_and_rests
from core.files.palette import route_color
from core.geometry.lines import points_along, reach_along

MOST_ROUTES = 8
ICONS = {"break": "coffee", "rest": "bed"}
RADIUS_PX = 7
SHORTEST_LEG_PX = 50  # on a shorter one, a mark would hide the sites


class Mark(NamedTuple):
    route: int
    step: Step
    pixel: QPointF


def pause_marks(camera: MapCamera, drawing: Drawing, selection: Collection[Ref]) -> list[Mark]:
    """Those of the selected routes. With none selected, the rests of a plan that has few routes."""
    results = drawing.evaluation.routes if drawing.evaluation else ()
    chosen = {ref.key for ref in selection if ref.kind == "route"}
    shown = [result for result in results if result.index in chosen or not chosen]
    marks = []
    for result in shown if len(shown) <= MOST_ROUTES else ():
        track = drawing.tracks[result.index]
        for step in breaks_and_rests(drawing.project, result):
            if step.site is None and (chosen or step.activity.kind == "rest"):
                start, end = track.sites[step.activity.leg : step.activity.leg + 2]
                line = camera.to_pixels(track.world[start : end + 1])
                if (reached := reach_along(line))[-1] >= SHORTEST_LEG_PX:
                    pixel = points_along(line, reached, np.array([step.done * reached[-1]]))[0]
                    marks.append(Mark(result.index, step, QPointF(*pixel)))
    return marks


def mark_at(marks: list[Mark], pixel: QPointF) -> Mark | None:
    near = (mark for mark in reversed(marks) if (mark.pixel - pixel).manhattanLength() < RADIUS_PX + REACH_PX)
    return next(near, None)


def paint_pauses(painter: QPainter, marks: list[Mark]) -> None:
    for route, step, pixel in marks:
        box = QRectF(pixel.x() - RADIUS_PX, pixel.y() - RADIUS_PX, 2 * RADIUS_PX, 2 * RADIUS_PX)
        painter.setPen(pen(route_color(route)))
        painter.setBrush(QColor(map_colors().land))
        painter.drawRoundedRect(box, 3, 3)
        icon(ICONS[step.activity.kind], route_color(route)).paint(
            painter, box.adjusted(1, 1, -1, -1).toRect()
        )
