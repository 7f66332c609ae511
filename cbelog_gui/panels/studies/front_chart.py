"""Plans by cost and satisfaction, colored by CO2e, with the current plan marked among them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage, QPixmap
from PySide6.QtWidgets import QLabel, QWidget

from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.painting import grade_color
from cbelog_gui.widgets.plots import Plot
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors
from core.model import Plan, Totals

REACH_PX, MARGIN_SHARE, LONE_SHARE = 12, 0.08, 0.02
SCALE_STEPS, SCALE_PX = 64, (110, 10)


class FrontChart(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.plot, self.dots, self.here = Plot(), pg.ScatterPlotItem(), pg.ScatterPlotItem()
        self._name, self._plans = pg.TextItem(), list[Plan]()
        self._least_kg = self._most_kg = 0.0
        for item in (self.dots, self.here, self._name):
            self.plot.addItem(item)
        self.least, self.most, self._scale, self._key = (
            label(muted=True),
            label(muted=True),
            QLabel(),
            QWidget(),
        )
        row(STRETCH, label("CO2e"), self.least, self._scale, self.most, STRETCH, on=self._key, margin=3)
        column(self.plot, self._key, on=self)

    def show_plans(self, plans: Sequence[Plan], current: tuple[str, Totals] | None, currency: str) -> None:
        """The axes are fixed here, so that they stand still while a dot grows under the pointer."""
        self._plans = list(plans)
        shown = [*map(totals_of, plans), *(current[1:] if current else ())]
        self.plot.set_labels(f"Total cost ({currency})", "Satisfaction")
        self._key.setVisible(bool(plans))
        if shown:
            self._least_kg, self._most_kg = min(t.co2_kg for t in shown), max(t.co2_kg for t in shown)
            ranges = _span([t.cost for t in shown]), _span([t.satisfaction for t in shown])
            self.plot.setRange(xRange=ranges[0], yRange=ranges[1], padding=0)
            self._show_scale()
        self._mark(current)
        self.point_at(None)

    def point_at(self, pointed: Plan | None) -> None:
        spots = [self._spot(totals_of(plan), 16 if plan is pointed else 10) for plan in self._plans]
        self.dots.setData(spots, pen=pg.mkPen(colors().text, width=0.8))

    def color_of(self, totals: Totals) -> str:
        return grade_color((self._most_kg - totals.co2_kg) / (self._most_kg - self._least_kg or 1))

    def pixel_of(self, plan: Plan) -> QPointF:
        totals = totals_of(plan)
        at: QPointF = self.plot.getViewBox().mapViewToScene(QPointF(totals.cost, totals.satisfaction))
        return at

    def plan_at(self, at: QPointF) -> Plan | None:
        gaps = [(self.pixel_of(plan) - at).manhattanLength() for plan in self._plans]
        return self._plans[int(np.argmin(gaps))] if gaps and min(gaps) <= REACH_PX else None

    def _spot(self, totals: Totals, size: int) -> dict[str, Any]:
        return {"pos": (totals.cost, totals.satisfaction), "size": size, "brush": self.color_of(totals)}

    def _mark(self, current: tuple[str, Totals] | None) -> None:
        self.here.setData(
            [self._spot(current[1], 20)] if current else [],
            symbol="star",
            pen=pg.mkPen(colors().accent, width=1.5),
        )
        self._name.setVisible(current is not None)
        if current:
            name, totals = current
            is_on_the_right = totals.cost > np.mean(self.plot.viewRange()[0])
            self._name.setText(f"    You are here: {name}    ", colors().accent)
            self._name.setAnchor((1.0 if is_on_the_right else 0.0, 0.0))
            self._name.setPos(totals.cost, totals.satisfaction)

    def _show_scale(self) -> None:
        image = QImage(SCALE_STEPS, 1, QImage.Format.Format_RGB32)
        for x in range(SCALE_STEPS):
            image.setPixelColor(x, 0, QColor(grade_color(1 - x / (SCALE_STEPS - 1))))
        self._scale.setPixmap(QPixmap.fromImage(image.scaled(*SCALE_PX)))
        self.least.setText(f"{self._least_kg:,.0f}")
        self.most.setText(f"{self._most_kg:,.0f} kg")


def totals_of(plan: Plan) -> Totals:
    assert plan.totals is not None
    return plan.totals


def _span(values: Sequence[float]) -> tuple[float, float]:
    margin = MARGIN_SHARE * (max(values) - min(values)) or max(1.0, LONE_SHARE * abs(values[0]))
    return min(values) - margin, max(values) + margin
