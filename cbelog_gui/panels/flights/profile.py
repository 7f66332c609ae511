"""A flight seen from the side, against what lies under it and the ceiling."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from cbelog_gui.panels.flights.rows import Row
from cbelog_gui.widgets.plots import Plot
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation.wording import amount
from core.geometry.clearance import TOLERANCE_M
from core.geometry.profile import height_profile

HEADROOM = 1.36
"""The legend sits above the ceiling."""


class ProfilePlot(Plot):
    def __init__(self) -> None:
        super().__init__("Distance over the ground (m)", "Height (m)")
        self.legend.setColumnCount(4)
        self.legend.anchor((0, 0), (0, 0), (0, -8))
        self.curves = {name: self.plot() for name in ("surface", "safe", "ceiling", "flight", "too low")}
        self.setAccessibleName("Height profile")

    def show_row(self, row: Row | None) -> None:
        """With no flight, it shows what stands in the straight line's way."""
        self.legend.clear()
        for curve in self.curves.values():
            curve.setData([], [])
        if row is None:
            return
        points = row.result.flight.points if row.result else (row.scene.pad, row.customer.position)
        profile, theme, ceiling_m = (
            height_profile(row.scene, points, row.drone.clearance_m),
            colors(),
            row.drone.ceiling_m,
        )
        along_m, flight_z = profile.along_m, profile.flight_z
        top_m = max(ceiling_m, float(flight_z.max())) * HEADROOM
        cut_m = max(top_m / HEADROOM * 1.08, 1)  # no-fly zones are infinitely high
        illegal = (flight_z < profile.safe_z - 2 * TOLERANCE_M) | (flight_z > ceiling_m + TOLERANCE_M)
        curves, dashed = self.curves, Qt.PenStyle.DashLine
        curves["surface"].setData(
            along_m, np.minimum(profile.surface_z, cut_m), pen=pg.mkPen(theme.muted), fillLevel=0,
            fillBrush=translucent(theme.muted, 0.35),
        )  # fmt: skip
        curves["safe"].setData(
            along_m, np.minimum(profile.safe_z, cut_m), pen=pg.mkPen(translucent(theme.warning, 0.6)), fillLevel=0,
            fillBrush=translucent(theme.warning, 0.1),
        )  # fmt: skip
        curves["ceiling"].setData(along_m[[0, -1]], [ceiling_m] * 2, pen=pg.mkPen(theme.text, style=dashed))
        style = Qt.PenStyle.SolidLine if row.result else Qt.PenStyle.DotLine
        curves["flight"].setData(along_m, flight_z, pen=pg.mkPen(theme.accent, width=2.5, style=style))
        both_ends = np.append(illegal[:-1] & illegal[1:], False)
        curves["too low"].setData(along_m, flight_z, connect=both_ends, pen=pg.mkPen(theme.bad, width=4))
        self.legend.addItem(curves["flight"], "Flight" if row.result else "Straight line")
        self.legend.addItem(curves["safe"], "Clearance")
        self.legend.addItem(curves["ceiling"], f"Ceiling {amount(ceiling_m)} m")
        self.setRange(xRange=(0, max(along_m[-1], 1)), yRange=(min(flight_z.min(), 0), top_m), padding=0)
