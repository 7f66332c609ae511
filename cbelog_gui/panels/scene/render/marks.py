"""What is painted at places in the scene: markers, collisions, handles and drones."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.editor import Sketch
from cbelog_gui.panels.scene.fleet import Airborne
from cbelog_gui.panels.scene.render.contents import Marker
from cbelog_gui.panels.scene.render.look import look
from cbelog_gui.panels.scene.render.pen import (
    PADDING_PX,
    backing,
    disc,
    glyph_in_disc,
    name_tag,
    point,
    tag,
    tag_box,
    write,
)
from cbelog_gui.panels.scene.tools.handles import Handle
from cbelog_gui.widgets.theme import colors, translucent
from core.geometry.arrays import Floats

HANDLE_GLYPHS = {
    "move": "cursor-move", "resize": "arrow-expand-horizontal", "rotate": "rotate-left",
    "change the height of": "arrow-up-down",
}  # fmt: skip
MOST_LABELS = 60
FEW_MARKERS = 12
LONGEST_LABEL_PX = 140
WIDEST_CAPTION_PX = 340
# Radii
HALO_PX, LARGE_MARKER_PX, SMALL_MARKER_PX = 12, 9, 4.5
COLLISION_PX, DRONE_PX, SKETCH_CORNER_PX = 7, 12, 3.5


def paint_markers(painter: QPainter, camera: Camera, markers: Sequence[Marker]) -> None:
    theme, seen = colors(), _seen(camera, [marker.at for marker in markers])
    _paint_names(painter, markers, seen)
    for index, at in reversed(seen.items()):
        marker = markers[index]
        is_pad = marker.ref.kind == "pad"
        fill = theme.bad if marker.troubled else look().pad if is_pad else look().flight
        large = is_pad or marker.lit or marker.troubled or len(markers) <= FEW_MARKERS
        if marker.lit:
            disc(painter, at, HALO_PX, look().selection, look().selection)
        glyph = "exclamation-thick" if marker.troubled else "" if is_pad else "home"
        disc(painter, at, LARGE_MARKER_PX if large else SMALL_MARKER_PX, fill, theme.base)
        if large and glyph:
            glyph_in_disc(painter, at, LARGE_MARKER_PX, glyph, theme.base)
        if not glyph:
            reach = QPointF(LARGE_MARKER_PX, LARGE_MARKER_PX)
            write(painter, QRectF(at - reach, at + reach), "H", theme.base)


def _paint_names(painter: QPainter, markers: Sequence[Marker], seen: dict[int, QPointF]) -> None:
    """Under its marker or else over it. It is left out where both would meet another name or marker."""
    named = sorted(seen, key=lambda index: not markers[index].lit)[:MOST_LABELS]
    reach = QPointF(SMALL_MARKER_PX, SMALL_MARKER_PX)
    taken = [QRectF(seen[index] - reach, seen[index] + reach) for index in named]
    for index in named:
        ref = markers[index].ref
        name = name_tag(painter, "Pad" if ref.kind == "pad" else str(ref.key), LONGEST_LABEL_PX)
        box = QRectF(QPointF(), name.deviceIndependentSize())
        away = box.height() / 2 + (13 if len(markers) <= FEW_MARKERS or ref.kind == "pad" else 6)
        places = [box.translated(seen[index] + QPointF(0, down) - box.center()) for down in (away, -away)]
        free = next((place for place in places if not any(map(place.intersects, taken))), None)
        if free or markers[index].lit:
            taken.append(free or places[0])
            painter.drawImage(taken[-1].topLeft().toPoint(), name)


def paint_collisions(painter: QPainter, camera: Camera, spots: Sequence[Floats]) -> None:
    for at in _seen(camera, spots).values():
        disc(painter, at, COLLISION_PX, colors().bad, colors().base)
        glyph_in_disc(painter, at, COLLISION_PX, "close-thick", colors().base)


def paint_drones(painter: QPainter, camera: Camera, drones: Sequence[Airborne]) -> None:
    """One that carries a parcel is filled."""
    for index, at in _seen(camera, [drone.at for drone in drones]).items():
        drone, base, dark = drones[index], colors().base, colors().text
        fill, ink = (dark, base) if drone.loaded else (base, dark)
        disc(painter, at, DRONE_PX, fill, ink)
        glyph_in_disc(painter, at, DRONE_PX, "quadcopter", ink)
        if drone.name:
            box = tag_box(painter, drone.name)
            box.moveCenter(at - QPointF(0, DRONE_PX + box.height() / 2 + 2))
            tag(painter, box, drone.name, colors().text)


def paint_handles(painter: QPainter, handles: Sequence[Handle]) -> None:
    painter.setPen(QPen(QColor(look().selection), 1.5))
    for handle in handles:
        painter.drawLine(point(handle.root), point(handle.pixel))
    for handle in reversed(handles):
        at = point(handle.pixel)
        if handle.verb == "add a corner to":
            disc(painter, at, handle.radius_px + 1, look().selection, look().selection)
            glyph_in_disc(painter, at, handle.radius_px + 2, "plus-thick", colors().base)
        else:
            disc(painter, at, handle.radius_px, colors().base, look().selection)
        if glyph := HANDLE_GLYPHS.get(handle.verb):
            glyph_in_disc(painter, at, handle.radius_px, glyph, colors().text)


def paint_sketch(painter: QPainter, camera: Camera, sketch: Sketch, pointer: Floats) -> None:
    for at in _seen(camera, sketch.path).values():
        disc(painter, at, SKETCH_CORNER_PX, colors().base, look().selection)
    if sketch.band:
        painter.setPen(QColor(look().selection))
        painter.setBrush(translucent(look().selection, 0.14))
        painter.drawRect(QRectF(point(sketch.band[:2]), point(sketch.band[2:])).normalized())
    if sketch.caption:
        wrapping = Qt.TextFlag.TextWordWrap
        most = QRectF(0, 0, min(camera.width - 20, WIDEST_CAPTION_PX), camera.height)
        box = painter.boundingRect(most, wrapping, sketch.caption).adjusted(0, 0, 2 * PADDING_PX, 4)
        room = (camera.width - box.width() - 4, camera.height - box.height() - 4)
        box.moveTopLeft(point(np.clip(pointer + np.array([16, 18]), 4, room)))
        backing(painter, box, translucent(colors().text, 0.9))
        painter.setPen(QColor(colors().base))
        painter.drawText(box.adjusted(PADDING_PX, 2, 1 - PADDING_PX, 0), wrapping, sketch.caption)


def _seen(camera: Camera, places: Sequence[Sequence[float] | Floats]) -> dict[int, QPointF]:
    """The pixels of the places that are in view, by their index."""
    pixels = camera.project(np.array(places).reshape(-1, 3))
    in_view = (np.abs(pixels - camera.middle) < camera.middle + 12).all(axis=1)
    return {index: point(pixels[index]) for index in np.flatnonzero(in_view).tolist()}
