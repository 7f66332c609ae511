"""A flight seen from the side, against the ground, what stands on it, the zones and the ceiling."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem

from cbelog_gui.panels.flights.rows import Row
from cbelog_gui.widgets.painting import polygon
from cbelog_gui.widgets.plots import Plot
from cbelog_gui.widgets.theme import colors, translucent
from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M
from core.geometry.ground import flight_ends, hover_point
from core.geometry.profile import Profile, height_profile

HEADROOM = 0.34
"""The legend sits above the ceiling."""
FOOTROOM = 0.08
EARTH = "#9a8258"
Style = Qt.PenStyle


class ProfilePlot(Plot):
    def __init__(self) -> None:
        super().__init__("Distance over the ground (m)", "Height (m)")
        self.legend.setColumnCount(3)
        self.legend.anchor((0, 0), (0, 0), (0, 0))
        self.legend.layout.setContentsMargins(2, 0, 6, 0)
        self.areas = {name: QGraphicsPathItem() for name in ("zones", "obstacles", "ground")}
        for area in self.areas.values():
            self.addItem(area)
        self.curves = {name: self.plot(antialias=True) for name in ("safe", "ceiling", "flight", "illegal")}
        self.setAccessibleName("Height profile")

    def show_row(self, row: Row) -> None:
        """With no flight, it shows what stands in the straight line's way."""
        self.legend.clear()
        scene, drone = row.scene, row.drone
        points = row.result.flight.points if row.result else flight_ends(scene, row.customer, drone)
        profile = height_profile(scene, points, drone.clearance_m)
        base_m = scene.terrain.base_m if scene.terrain else None
        low_z = min(profile.ground_z.min(), profile.flight_z.min())
        high_z = max(profile.ground_z.max() + drone.ceiling_m, profile.flight_z.max())
        span_m = high_z - low_z
        limits = np.array([low_z - FOOTROOM * span_m * bool(scene.terrain), high_z + HEADROOM * span_m])
        self._draw_land(profile, np.add(limits, (-span_m, span_m)), base_m or 0.0)
        self._draw_flight(row, profile, limits[1] + span_m, base_m or 0.0)

        self.legend.addItem(self.curves["flight"], "Flight" if row.result else "Straight")
        self.legend.addItem(self.curves["safe"], "Lowest")
        self.legend.addItem(self.curves["ceiling"], "Ceiling")
        self.set_labels("Distance over the ground (m)", "Height (m)" if base_m is None else "Above sea (m)")
        length_m = max(profile.along_m[-1], 1)
        self.setRange(xRange=(-0.01 * length_m, 1.01 * length_m), yRange=limits + (base_m or 0.0), padding=0)

    def _draw_land(self, profile: Profile, limits: Floats, base_m: float) -> None:
        """What has no top or no bottom ends at the limits, which are out of sight."""
        closed, theme = np.isinf(profile.surface_z), colors()
        zone_floor_z = np.where(closed, profile.ground_z, profile.zone_floor_z)
        roof_z = np.where(closed | (profile.surface_z <= profile.ground_z), np.nan, profile.surface_z)
        for name, lower, upper, color, opacity in (
            ("zones", zone_floor_z, np.where(closed, np.inf, profile.zone_top_z), theme.bad, 0.22),
            ("obstacles", profile.ground_z, roof_z, theme.muted, 0.4),
            ("ground", np.full(len(closed), -np.inf), profile.ground_z, EARTH, 0.45),
        ):
            area = self.areas[name]
            area.setPath(_between(profile.along_m, *(np.clip([lower, upper], *limits) + base_m)))
            area.setBrush(translucent(color, opacity))
            area.setPen(pg.mkPen(translucent(color, 0.8)))

    def _draw_flight(self, row: Row, profile: Profile, top_z: float, base_m: float) -> None:
        along_m, flight_z, curves, theme = profile.along_m, profile.flight_z, self.curves, colors()
        safe_z = np.clip(profile.safe_z, profile.ground_z + row.drone.lowest_m, top_z)
        ceiling_z = profile.ground_z + row.drone.ceiling_m
        curves["safe"].setData(along_m, safe_z + base_m, pen=translucent(theme.warning, 0.8))
        curves["ceiling"].setData(along_m, ceiling_z + base_m, pen=pg.mkPen(theme.text, style=Style.DashLine))

        first, last = (hover_point(row.scene, end)[2] for end in (row.scene.pad, row.customer.position))
        bold = pg.mkPen(theme.accent, width=2.5, style=Style.SolidLine if row.result else Style.DotLine)
        curves["flight"].setData(
            np.pad(along_m, 1, "edge"), np.hstack([first, flight_z, last]) + base_m, pen=bold
        )
        illegal = (flight_z < safe_z - 2 * TOLERANCE_M) | (flight_z > ceiling_z + TOLERANCE_M)
        illegal |= (flight_z > profile.zone_floor_z) & (flight_z < profile.zone_top_z)
        stretches = np.append(illegal[:-1] & illegal[1:], False) & bool(row.result or row.problem)
        curves["illegal"].setData(
            along_m, flight_z + base_m, connect=stretches, pen=pg.mkPen(theme.bad, width=4)
        )


def _between(along_m: Floats, lower: Floats, upper: Floats) -> QPainterPath:
    """The areas between two lines. NaN leaves a gap."""
    path = QPainterPath()
    changes = np.flatnonzero(np.diff(upper > lower, prepend=False, append=False))
    for first, end in changes.reshape(-1, 2):
        x, bottom, top = along_m[first:end], lower[first:end], upper[first:end]
        path.addPolygon(polygon(np.column_stack([np.append(x, x[::-1]), np.append(top, bottom[::-1])])))
        path.closeSubpath()
    return path
