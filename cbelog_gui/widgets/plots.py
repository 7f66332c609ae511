"""Plots in the theme's colors. pyqtgraph is slow to import, so panels import this when they first plot."""

import html

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QColor, QImage

from cbelog_gui.widgets.theme import colors, on_theme_change, translucent
from core.geometry.arrays import Floats


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """Numbers as the tables write them: never scaled, and with thousands marks."""

    counts = False

    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.enableAutoSIPrefix(False)
        self.setStyle(tickTextOffset=4)

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.counts:
            return [f"{value:z,.0f}" * (round(value, 6) % 1 == 0) for value in values]
        decimals = len(f"{spacing:.9f}".rstrip("0").partition(".")[2])
        return [f"{value:z,.{decimals}f}" for value in values]


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """It always fits its data: there is nothing to get lost in."""

    left = Signal()
    """The pointer has left the plot."""

    def __init__(self, x_label: str = "", y_label: str = "") -> None:
        super().__init__(enableMenu=False, axisItems={side: _Axis(side) for side in ("bottom", "left")})
        self.setAntialiasing(True)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(x=True, y=True, alpha=0.12)
        self.getPlotItem().setContentsMargins(0, 6, 10, 0)
        self.legend = self.addLegend(offset=(-4, 2), verSpacing=-6)
        self.legend.setEnabled(False)  # a click would hide a curve
        self.set_labels(x_label, y_label)
        self._restyle()
        on_theme_change(self, self._restyle)

    def set_labels(self, x_label: str, y_label: str) -> None:
        for side, text in (("bottom", x_label), ("left", y_label)):
            axis = self.getAxis(side)
            if axis.labelText != html.escape(text):
                axis.setLabel(html.escape(text), color=colors().muted)

    def count_along_bottom(self) -> None:
        """Only whole numbers get a label."""
        self.getAxis("bottom").counts = True

    def put_legend_below(self, columns: int) -> None:
        """For curves that may run anywhere."""
        self.getViewBox().scene().removeItem(self.legend)
        self.legend = self.getPlotItem().legend = pg.LegendItem(colCount=columns, verSpacing=-6)
        self.legend.setEnabled(False)
        self._restyle()
        self.getPlotItem().layout.addItem(self.legend, 4, 1)

    def add_curve(self) -> pg.PlotCurveItem:
        """It is quicker to make and to update than what `plot` gives."""
        self.addItem(curve := pg.PlotCurveItem())
        return curve

    def add_marker(self) -> pg.InfiniteLine:
        self.addItem(marker := pg.InfiniteLine(), ignoreBounds=True)
        return marker

    def add_band(self, x: Floats, lower: Floats, upper: Floats, color: QColor) -> None:
        self.addItem(pg.FillBetweenItem(pg.PlotCurveItem(x, lower), pg.PlotCurveItem(x, upper), brush=color))

    def picture(self) -> QImage:
        image: QImage = self.grab().toImage()
        return image

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.left.emit()

    def _restyle(self) -> None:
        self.setBackground(colors().base)
        self.legend.setBrush(translucent(colors().base, 0.8))
        self.legend.setLabelTextColor(colors().text)
        for _, name in self.legend.items:
            name.setText(name.text)
        for side in ("bottom", "left"):
            self.getAxis(side).setPen(colors().muted)
            self.getAxis(side).setTextPen(colors().muted)
