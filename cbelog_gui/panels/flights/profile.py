"""A flight seen from the side, against what lies under it and the ceiling."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from cbelog_gui.panels.flights.rows import Row
from cbelog_gui.widgets.plots import Plot
from cbelog_gui.widgets.theme import colors, translucent
from core.geometry.clearance import TOLERANCE_M
from core.geometry.profile import height_profile

HEADROOM = 1.34
"""The legend sits above the ceiling."""


class ProfilePlot(Plot):
    def __init__(self) -> None:
        super().__init__("Distance over the ground (m)", "Height (m)")
        self.legend.setColumnCount(3)
        self.legend.anchor((0, 0), (0, 0), (0, 0))
        self.legend.layout.setContentsMargins(2, 0, 6, 0)
        names = ("surface", "safe", "ceiling", "flight", "illegal")
        self.curves = {name: self.plot(antialias=True) for name in names}
        self.setAccessibleName("Height profile")

    def show_row(self, row: Row | None) -> None:
        """With no flight, it shows what stands in the straight line's way."""
        self.legend.clear()
        if row is None:
            return
        points = row.result.flight.points if row.result else (row.scene.pad, row.customer.position)
        profile, ceiling_m = height_profile(row.scene, points, row.drone.clearance_m), row.drone.ceiling_m
        along_m, flight_z = profile.along_m, profile.flight_z
        top_m = max(ceiling_m, float(flight_z.max())) * HEADROOM
        surface_z, safe_z = np.minimum([profile.surface_z, profile.safe_z], 2 * top_m)  # zones have no top
        illegal = (flight_z < safe_z - 2 * TOLERANCE_M) | (flight_z > ceiling_m + TOLERANCE_M)

        curves, theme, style = self.curves, colors(), Qt.PenStyle
        fill = translucent(theme.muted, 0.35)
        curves["surface"].setData(along_m, surface_z, pen=theme.muted, fillLevel=0, fillBrush=fill)
        curves["safe"].setData(along_m, safe_z, pen=translucent(theme.warning, 0.8))
        dashes = pg.mkPen(theme.text, style=style.DashLine)
        curves["ceiling"].setData(along_m[[0, -1]], [ceiling_m, ceiling_m], pen=dashes)
        bold = pg.mkPen(theme.accent, width=2.5, style=style.SolidLine if row.result else style.DotLine)
        curves["flight"].setData(along_m, flight_z, pen=bold)
        stretches = np.append(illegal[:-1] & illegal[1:], False)
        curves["illegal"].setData(along_m, flight_z, connect=stretches, pen=pg.mkPen(theme.bad, width=4))

        self.legend.addItem(curves["flight"], "Flight" if row.result else "Straight")
        self.legend.addItem(curves["safe"], "Lowest")
        self.legend.addItem(curves["ceiling"], "Ceiling")
        self.setRange(xRange=(0, max(along_m[-1], 1)), yRange=(min(flight_z.min(), 0), top_m), padding=0)
