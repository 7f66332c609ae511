"""Buildings from above, colored by where each one's height comes from."""

import math

import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QWidget

from cbelog_gui.widgets.theme import colors
from core.files.buildings import Buildings, HeightSource

MOST_DRAWN = 5000
SHARE_OF_VIEW = 0.94


def color_of(source: HeightSource) -> str:
    return {"given": colors().accent, "levels": colors().muted, "default": colors().warning}[source]


class FootprintView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(340, 340)
        self._outlines: list[tuple[QPolygonF, HeightSource]] = []
        self._span = 1.0, 1.0

    def show_buildings(self, buildings: Buildings | None) -> None:
        self._outlines = []
        if buildings:
            pairs = zip(buildings.footprints.buildings, buildings.heights, strict=True)
            drawn = [(polygon, height.source) for building, height in pairs for polygon in building.polygons]
            west, south, east, north = shapely.total_bounds([polygon for polygon, _ in drawn]).tolist()
            x, y = (west + east) / 2, (south + north) / 2
            squeeze = math.cos(math.radians(y))
            self._span = (east - west) * squeeze, north - south
            for polygon, source in drawn[:: math.ceil(len(drawn) / MOST_DRAWN)]:
                corners = shapely.get_coordinates(polygon.exterior).tolist()
                outline = QPolygonF([QPointF((lon - x) * squeeze, y - lat) for lon, lat in corners])
                self._outlines.append((outline, source))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colors().base))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.translate(self.width() / 2, self.height() / 2)
            scale = SHARE_OF_VIEW / max(self._span[0] / self.width(), self._span[1] / self.height())
            painter.scale(scale, scale)
            for outline, source in self._outlines:
                painter.setBrush(QColor(color_of(source)))
                painter.drawPolygon(outline)
